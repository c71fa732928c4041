import {
  DATA_COMPLETION_KINDS,
  dataSortText,
  SCHEMA_COMPLETION_KINDS,
  schemaSortText,
  signatureText,
} from '@shared/protocol/editor-terms'
import { CompletionItemKind, InlayHintKind, InsertTextFormat } from 'vscode-languageserver'
import type {
  CompletionItem,
  CompletionList,
  Position,
  Range,
  SignatureHelp,
  SignatureInformation,
} from 'vscode-languageserver'
import type { OpenText } from './open-text'
import type { Server } from './server'

export const DATA_TRIGGERS = ['#', '.', '=']
export const SCHEMA_TRIGGERS = ['.', '\\']
const MAX_NAME_LENGTH = 200

/** Completion, signatures and the names of attributes. */
export function serveTyping(server: Server): void {
  const { connection, api } = server

  connection.onCompletion((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const trigger = asked.context?.triggerCharacter
      if (trigger !== undefined && !(text.isData ? DATA_TRIGGERS : SCHEMA_TRIGGERS).includes(trigger)) return null
      return (text.isData ? dataCompletions : schemaCompletions)(server, text, asked.position)
    }),
  )

  connection.onSignatureHelp((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const request = text.requestAt(asked.position)
      if (text.isData) {
        const found = await api.getSignature(request)
        return found && signatureHelp(server, signatureText(found), found.active)
      }
      const found = await api.getSchemaSignature(request)
      const parameters = found?.parameters.map((label) => ({ label }))
      return (
        found &&
        signatureHelp(
          server,
          { label: found.label, parameters, documentation: found.remark || undefined },
          found.active,
        )
      )
    }),
  )

  connection.languages.inlayHint.on((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const hints = text.isData
        ? await api.getAttributeHints({ documentId: text.document.id, ...text.rangeIn(asked.range) })
        : []
      return hints.map(({ line, column, name }) => ({
        position: text.rangeOf({ line, column, endLine: line, endColumn: column }).start,
        label: `${name}:`,
        kind: InlayHintKind.Parameter,
        paddingRight: true,
      }))
    }),
  )
}

function insertion(server: Server, range: Range, label: string, snippet?: string): Partial<CompletionItem> {
  if (snippet === undefined || !takesSnippets(server)) return { textEdit: { range, newText: label } }
  return { textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
}

const takesSnippets = ({ client }: Server): boolean =>
  client.textDocument?.completion?.completionItem?.snippetSupport ?? false

async function dataCompletions(server: Server, text: OpenText, position: Position): Promise<CompletionList | null> {
  const found = await server.api.completeData(text.requestAt(position))
  if (!found) return null
  const items = found.items.map(({ kind, label, detail, snippet }, rank) => ({
    ...{ label, detail, kind: CompletionItemKind[DATA_COMPLETION_KINDS[kind]], sortText: dataSortText(rank) },
    ...insertion(server, text.rangeOf(found.range), label, snippet),
  }))
  return { items, isIncomplete: found.incomplete }
}

async function schemaCompletions(server: Server, text: OpenText, position: Position): Promise<CompletionList> {
  const request = text.requestAt(position)
  const { line, column } = request
  const before = text.textIn({ line, column: Math.max(1, column - MAX_NAME_LENGTH), endLine: line, endColumn: column })
  const range = text.rangeOf({
    line,
    column: column - (/\w*$/.exec(before)?.[0].length ?? 0),
    endLine: line,
    endColumn: column,
  })
  const items = (await server.api.getSchemaCompletions(request))
    .filter(({ kind }) => kind !== 'snippet' || takesSnippets(server))
    .map((each) => ({
      ...{ label: each.label, detail: each.detail, sortText: schemaSortText(each) },
      kind: CompletionItemKind[SCHEMA_COMPLETION_KINDS[each.kind]],
      ...insertion(server, range, each.label, each.snippet),
    }))
  return { items, isIncomplete: false }
}

function signatureHelp({ client }: Server, signature: SignatureInformation, activeParameter: number): SignatureHelp {
  const takesOffsets =
    client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport
  const parameters = signature.parameters?.map((each) =>
    takesOffsets || typeof each.label === 'string' ? each : { ...each, label: signature.label.slice(...each.label) },
  )
  return { signatures: [{ ...signature, parameters }], activeSignature: 0, activeParameter }
}
