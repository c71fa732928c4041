import type { PlacedFinding } from '@shared/common/finding'
import { mayHaveFixes } from '@shared/common/fixable'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { Source } from '@shared/express/source'
import type { Change } from '@shared/part21/edit/change'
import { keyOf } from '@shared/protocol/editor-terms'
import type { FixChoice, OfferedFix } from '@shared/protocol/fixes'
import { textEditsOf } from '@shared/views/express-editor/splices'
import { CodeActionKind, MessageType, ShowMessageNotification } from 'vscode-languageserver'
import type { CodeAction, Range, WorkspaceEdit } from 'vscode-languageserver'
import { plannedRename } from '../workspace/requests/express-editing'
import { diagnosticOf } from './diagnostics'
import type { OpenText } from './open-text'
import type { Server } from './server'

/** One line can hold a whole file, and each fix of a data file costs a trial. */
const MAX_FINDINGS = 4
const MAX_ANSWERS = 5

/** Renaming, formatting and quick fixes. The engine only plans them, and the editor makes the edits. */
export function serveEditing(server: Server): void {
  const { connection, api } = server

  connection.onPrepareRename((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const request = text.requestAt(asked.position)
      const found = await (text.isData ? api.getRenameableId : api.prepareSchemaRename)(request)
      return { range: text.rangeOf(found.range), placeholder: 'id' in found ? `#${found.id}` : found.text }
    }),
  )

  connection.onRenameRequest((asked, token) =>
    server.answer(asked, token, 'schema', (text) =>
      server.unlessEdited(async () => {
        const { engine, editing } = text.document
        const request = { ...text.requestAt(asked.position), version: editing.version, name: asked.newName }
        if (text.isData) return editFor(server, text, await engine.run('model', 'planIdRename', request))
        const { files, unsure } = await plannedRename(text.document, request)
        const message = `Left as it was, since it may mean something else there: ${listed([...new Set(unsure)], 'and')}.`
        if (unsure.length > 0)
          void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
        return server.workspaceEdit(
          files.map(({ file, text: old, splices }) => ({ file, edits: textEditsOf(new Source(file, old), splices) })),
        )
      }),
    ),
  )

  connection.onDocumentFormatting((asked, token) =>
    server.answer(asked, token, 'schema', (text) =>
      server.unlessEdited(async () => {
        if (text.isData) return []
        const planned = await text.document.engine.run('model', 'planSchemaFormat', { line: 1, column: 1 })
        return textEditsOf(new Source('', planned.text), planned.splices).map((edit) => text.editOf(edit))
      }),
    ),
  )

  connection.onCodeAction((asked, token) =>
    server.answer(asked, token, 'findings', (text, signal) =>
      server.unlessEdited(async () => {
        const { only } = asked.context
        const wants = (kind: string): boolean =>
          only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? kind === CodeActionKind.QuickFix
        const actions: CodeAction[] = []
        for (const finding of wants(CodeActionKind.QuickFix) ? findingsIn(text, asked.range) : [])
          actions.push(...(await fixesFor(server, text, finding, signal)))
        if (text.isData && wants(CodeActionKind.SourceFixAll)) {
          const change = await text.document.engine.run('validation', 'planSafeFixes', undefined, { signal })
          if (change.edits.length > 0)
            actions.push({
              title: change.label,
              kind: CodeActionKind.SourceFixAll,
              edit: await editFor(server, text, change),
            })
        }
        return [...new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action])).values()]
      }),
    ),
  )
}

/** Those of its lines, with those that it touches first. */
function findingsIn(text: OpenText, range: Range): PlacedFinding[] {
  const { line, column, endLine, endColumn } = text.rangeIn(range)
  const { shown } = text.document.findings
  const touched = shown.markers(line, endLine, { fromColumn: column, toColumn: endColumn }).reverse()
  const all = [...new Set([...touched, ...shown.markers(line, endLine)])]
  return all.filter(({ kind, code }) => !text.isData || mayHaveFixes(kind, code)).slice(0, MAX_FINDINGS)
}

/** The protocol has no way to ask for a value, so a fix that needs one is offered with each that is known to do. */
function answersTo({ input, example }: OfferedFix): (string | undefined)[] {
  if (!input) return [undefined]
  // The first few of a long list would pass for suggestions.
  if (input.kind === 'choice')
    return input.options.length > MAX_ANSWERS ? [] : [...new Set([example ?? [], input.options].flat())]
  // An example of a text is only a filler.
  return example === undefined || input.kind === 'text' ? [] : [example]
}

async function fixesFor(
  server: Server,
  text: OpenText,
  finding: PlacedFinding,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { engine, path, drawing } = text.document
  const access = { path, mayDraw: !drawing.held }
  const { fixes } = await engine.run('validation', 'offerFixes', { ...access, finding: keyOf(finding) }, { signal })
  const actions: CodeAction[] = []
  for (const fix of fixes) {
    for (const answer of answersTo(fix)) {
      const choice: FixChoice = { finding: keyOf(finding), fix: fix.key, answer }
      const change = await engine
        .run('validation', 'planFix', { ...access, choice }, { signal })
        .catch((error: unknown) => {
          // An answer may not suit this finding.
          if (error instanceof UserError && error.code !== 'cancelled') return null
          throw error
        })
      if (!change || change.edits.length === 0) continue
      const shown = fix.input?.kind === 'instance' ? answer?.replace(/^#?/, '#') : answer || "''"
      actions.push({
        title: answer === undefined ? fix.title : `${fix.title.replace(/…$/, '')}: ${shown}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(text, finding)],
        ...(fix.safe && { isPreferred: true }),
        edit: await editFor(server, text, change),
      })
    }
  }
  return actions
}

async function editFor(server: Server, text: OpenText, change: Change): Promise<WorkspaceEdit> {
  // The task leaves the document as it is.
  const edits =
    change.edits.length > 0 ? (await text.document.engine.run('text', 'applyEdits', change.edits)).edits : []
  return server.workspaceEdit([{ file: text.file, edits: edits.toReversed() }])
}
