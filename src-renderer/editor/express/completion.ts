import { SCHEMA_COMPLETION_KINDS, schemaSortText } from '@shared/protocol/editor-terms'
import { asPlainText } from '@shared/protocol/markdown'
import { monaco } from '../monaco'
import { ask, requestAt } from '../providers'

const { CompletionItemKind: Kind, CompletionItemInsertTextRule } = monaco.languages

export function registerCompletion(): void {
  monaco.languages.registerCompletionItemProvider('express', {
    triggerCharacters: ['.', '\\'],
    async provideCompletionItems(model, position, _, token) {
      const { startColumn, endColumn } = model.getWordUntilPosition(position)
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn)
      const found = await ask(model, token, (doc) => doc.api.getSchemaCompletions(requestAt(doc, position)))
      const suggestions = (found ?? []).map(({ label, kind, detail, snippet, rank }) => ({
        label: { label, description: detail },
        kind: Kind[SCHEMA_COMPLETION_KINDS[kind]],
        range,
        sortText: schemaSortText({ label, kind, rank }),
        insertText: snippet ?? label,
        insertTextRules: snippet ? CompletionItemInsertTextRule.InsertAsSnippet : undefined,
      }))
      return { suggestions }
    },
  })
  monaco.languages.registerSignatureHelpProvider('express', {
    signatureHelpTriggerCharacters: ['(', ','],
    signatureHelpRetriggerCharacters: [')'],
    async provideSignatureHelp(model, position, token) {
      const found = await ask(model, token, (doc) => doc.api.getSchemaSignature(requestAt(doc, position)))
      if (!found) return null
      const signature = {
        label: found.label,
        parameters: found.parameters.map((label) => ({ label })),
        documentation: found.remark ? { value: asPlainText(found.remark) } : undefined,
      }
      const value = { signatures: [signature], activeSignature: 0, activeParameter: found.active }
      return { value, dispose: () => undefined }
    },
  })
}
