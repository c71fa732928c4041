import type { QueryCompletion } from '@shared/protocol/queries'
import { expressConfiguration, expressGrammar } from '../editor/express-language'
import { monaco, type TextModel } from '../editor/monaco'
import type { OpenDocument } from '../state/open-document'

export const QUERY_LANGUAGE = 'express-query'
export const documentOfQuery = new WeakMap<TextModel, OpenDocument>()

const { CompletionItemKind, CompletionItemInsertTextRule } = monaco.languages

const KINDS: Record<QueryCompletion['kind'], monaco.languages.CompletionItemKind> = {
  entity: CompletionItemKind.Class,
  attribute: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
}

function snippetOf({ name, kind, detail }: QueryCompletion): string {
  if (name === 'QUERY') return 'QUERY(x <* $1 | $0)'
  return kind === 'function' && detail !== '()' ? `${name}($0)` : name
}

async function suggestionsAt(model: TextModel, position: monaco.Position): Promise<monaco.languages.CompletionItem[]> {
  const doc = documentOfQuery.get(model)
  if (!doc) return []
  const { lineNumber, column } = position
  const { startColumn } = model.getWordUntilPosition(position)
  const text = model.getValueInRange(new monaco.Range(1, 1, lineNumber, startColumn))
  // Running the query says why there is no answer.
  const completions = await doc.api.completeQuery({ documentId: doc.id, text }).catch(() => [])
  return completions.map((completion) => ({
    label: { label: completion.name, description: completion.detail },
    kind: KINDS[completion.kind],
    insertText: snippetOf(completion),
    // A snippet always counts as a change, so Enter would accept a name that is typed in full instead of running it.
    insertTextRules:
      snippetOf(completion) === completion.name ? undefined : CompletionItemInsertTextRule.InsertAsSnippet,
    sortText: `${completion.likely ? 0 : 1}${completion.name.toLowerCase()}`,
    range: new monaco.Range(lineNumber, startColumn, lineNumber, column),
  }))
}

monaco.languages.register({ id: QUERY_LANGUAGE })
monaco.languages.setLanguageConfiguration(QUERY_LANGUAGE, expressConfiguration)
monaco.languages.setMonarchTokensProvider(QUERY_LANGUAGE, {
  ...expressGrammar,
  tokenizer: { ...expressGrammar.tokenizer, root: [[/#\d+/, 'id'], ...expressGrammar.tokenizer.root] },
})
monaco.languages.registerCompletionItemProvider(QUERY_LANGUAGE, {
  triggerCharacters: ['.', '\\'],
  provideCompletionItems: async (model, position) => ({ suggestions: await suggestionsAt(model, position) }),
})
