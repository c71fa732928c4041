import { DATA_COMPLETION_KINDS, dataSortText } from '@shared/protocol/editor-terms'
import type { DataCompletions } from '@shared/protocol/part21-assist'
import { atAnySize, fromMonacoRange, monaco, toMonacoRange } from '../monaco'
import { ask, rangeIn, requestAt } from '../providers'

const { CompletionItemKind, CompletionItemInsertTextRule } = monaco.languages

function toMonacoList({ items, range, incomplete }: DataCompletions): monaco.languages.CompletionList {
  const suggestions = items.map(({ kind, label, detail, snippet }, rank) => ({
    label: { label, description: detail },
    kind: CompletionItemKind[DATA_COMPLETION_KINDS[kind]],
    insertText: snippet ?? label,
    insertTextRules: snippet === undefined ? undefined : CompletionItemInsertTextRule.InsertAsSnippet,
    sortText: dataSortText(rank),
    range: toMonacoRange(range),
    command: followUp(label, snippet),
  }))
  return { suggestions, incomplete }
}

/** A new id leads on to its entity, and an entity to its attributes. */
function followUp(label: string, snippet?: string): monaco.languages.Command | undefined {
  if (label.endsWith('=')) return { id: 'editor.action.triggerSuggest', title: 'Suggest' }
  return snippet === undefined ? undefined : { id: 'editor.action.triggerParameterHints', title: 'Show the attributes' }
}

export function registerCompletion(): void {
  monaco.languages.registerCompletionItemProvider(atAnySize('part21'), {
    triggerCharacters: ['#', '.', '='],
    async provideCompletionItems(model, position, _context, token) {
      // Keys typed while the answer is on its way lengthen the word, and Monaco adds those to the range itself.
      const version = model.getVersionId()
      const found = await ask(model, token, (doc) => doc.api.completeData(requestAt(doc, position)))
      if (!found) return null
      const overtaken = model.getVersionId() !== version
      const word = fromMonacoRange(rangeIn(model, found.range))
      const range = overtaken ? { ...word, endColumn: position.column } : word
      return toMonacoList({ ...found, range, incomplete: found.incomplete || overtaken })
    },
  })
}
