import type { PlacedFinding } from '@shared/common/finding'
import { mayHaveFixes } from '@shared/common/fixable'
import { atAnySize, fromMonacoPosition, monaco, toMonacoRange } from '../editor/monaco'
import { ask, documentOfModel } from '../editor/providers'
import type { OpenDocument } from '../state/open-document'
import { QUICK_FIX_EVENT, showFixes } from './fixing'
import { offerFor } from './offers'
import './code-actions.css'

const COMMAND = 'stepbench.showFix'
/** One line can hold a whole file. */
const MAX_FINDINGS = 4

/** Those of the line, with the narrowest of those under the cursor first. */
async function findingsNear(doc: OpenDocument, place: monaco.IPosition): Promise<PlacedFinding[]> {
  const { line: lineNumber, column } = doc.frame.inFile(fromMonacoPosition(place))
  const findings = await doc.api.getMarkers({ documentId: doc.id, fromLine: lineNumber, toLine: lineNumber })
  const isUnder = (finding: PlacedFinding): number =>
    Number(toMonacoRange(finding).containsPosition({ lineNumber, column }))
  const distance = (finding: PlacedFinding): number =>
    finding.line === lineNumber ? Math.abs(finding.column - column) : Number.MAX_SAFE_INTEGER
  return findings.sort((a, b) => isUnder(b) - isUnder(a) || distance(a) - distance(b)).slice(0, MAX_FINDINGS)
}

async function actionsFor(doc: OpenDocument, finding: PlacedFinding): Promise<monaco.languages.CodeAction[]> {
  const actionOf = (title: string, key?: string): monaco.languages.CodeAction => ({
    title,
    kind: 'quickfix',
    command: { id: COMMAND, title, arguments: [() => showFixes(doc, finding, key)] },
  })
  if (doc.state.language === 'express') {
    const { fixes } = await offerFor(doc, finding)
    return fixes.map(({ key, title }) => actionOf(title, key))
  }
  // The fixes of a data file are found by trials, which cost too much for each move of the cursor.
  if (!mayHaveFixes(finding.kind, finding.code)) return []
  const subject = finding.attribute ?? (finding.instance !== undefined && `#${finding.instance}`)
  return [actionOf(`Fix: ${doc.ruleTitle(finding)}${subject ? ` (${subject})` : ''}…`)]
}

/** Fills the editor's light bulb. Choosing a fix there shows its preview, as everywhere else. */
export function registerFixActions(languages: string[]): void {
  monaco.editor.registerCommand(COMMAND, (_, show: () => Promise<boolean>) => void show())
  const provider: monaco.languages.CodeActionProvider = {
    async provideCodeActions(model, range, _, token) {
      const offers = await ask(model, token, async (doc) => {
        const findings = await findingsNear(doc, range.getStartPosition())
        return Promise.all(findings.map((finding) => actionsFor(doc, finding)))
      })
      const all = offers?.flat() ?? []
      const actions = all.filter(({ title }, at) => all.findIndex((other) => other.title === title) === at)
      return { actions, dispose: () => undefined }
    },
  }
  for (const language of languages) {
    monaco.languages.registerCodeActionProvider(atAnySize(language), provider, {
      providedCodeActionKinds: ['quickfix'],
    })
  }

  window.addEventListener(QUICK_FIX_EVENT, (event) => {
    const editor = monaco.editor.getEditors().find((each) => each.hasTextFocus())
    const model = editor?.getModel()
    if (!model || !documentOfModel.has(model)) return
    event.preventDefault()
    editor?.trigger('keyboard', 'editor.action.quickFix', null)
  })
}
