import { SYMBOL_KINDS } from '@shared/protocol/editor-terms'
import type { SchemaSymbol } from '@shared/protocol/express-assist'
import { monaco, toMonacoRange } from '../monaco'
import { ask } from '../providers'

const { SymbolKind: Kind, FoldingRangeKind } = monaco.languages

function toMonacoSymbol({ name, kind, range, nameRange, children }: SchemaSymbol): monaco.languages.DocumentSymbol {
  return {
    name,
    detail: '',
    tags: [],
    kind: Kind[SYMBOL_KINDS[kind]],
    range: toMonacoRange(range),
    selectionRange: toMonacoRange(nameRange),
    children: children.map(toMonacoSymbol),
  }
}

export function registerStructure(): void {
  monaco.languages.registerDocumentSymbolProvider('express', {
    provideDocumentSymbols: async (model, token) =>
      (await ask(model, token, (doc) => doc.api.getSchemaSymbols({ documentId: doc.id })))?.map(toMonacoSymbol),
  })
  monaco.languages.registerFoldingRangeProvider('express', {
    async provideFoldingRanges(model, _, token) {
      const folds = await ask(model, token, (doc) => doc.api.getSchemaFolds({ documentId: doc.id }))
      return folds?.map(({ line, endLine, remark }) => ({
        start: line,
        end: endLine,
        kind: remark ? FoldingRangeKind.Comment : undefined,
      }))
    },
  })
}
