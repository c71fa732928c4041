import { UserError } from '@shared/common/user-error'
import { SYMBOL_KINDS } from '@shared/protocol/editor-terms'
import type { HoverBlock } from '@shared/protocol/assist'
import type { SchemaSymbol } from '@shared/protocol/express-assist'
import { markdownOf } from '@shared/protocol/markdown'
import { DocumentHighlightKind, FoldingRangeKind, SymbolKind } from 'vscode-languageserver'
import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver'
import type { OpenText } from './open-text'
import type { Server } from './server'

/** Hovers, definitions, references, highlights, symbols and folds. */
export function serveNavigation(server: Server): void {
  const { connection, api } = server

  connection.onHover((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const hover = await (text.isData ? api.getDataHover : api.getSchemaHover)(text.requestAt(asked.position))
      const kind = server.client.textDocument?.hover?.contentFormat?.at(0) === 'markdown' ? 'markdown' : 'plaintext'
      const blocks = hover?.blocks.map((block) => (kind === 'markdown' ? markdownOf(block).value : plainTextOf(block)))
      return (
        hover && { range: text.rangeOf(hover.range), contents: { kind, value: blocks?.join('\n\n') ?? '' } as const }
      )
    }),
  )

  connection.onDefinition((asked, token) =>
    server.answer(asked, token, 'schema', async (text) => {
      const found = await (text.isData ? api.getDataDefinition : api.getSchemaDefinitions)(
        text.requestAt(asked.position),
      )
      return [found ?? []].flat().map((place) => server.locationOf(text, place))
    }),
  )

  connection.onReferences((asked, token) =>
    server.answer(asked, token, 'schema', async (text, signal) => {
      const request = { ...text.positionIn(asked.position), withDeclarations: asked.context.includeDeclaration }
      try {
        const places = await text.document.engine.run('express', 'findAllReferences', request, { signal })
        return places.map((place) => server.locationOf(text, place))
      } catch (error) {
        if (error instanceof UserError && error.code === 'no-instance') return []
        throw error
      }
    }),
  )

  connection.onDocumentHighlight((asked, token) =>
    server.answer(asked, token, 'text', async (text) =>
      (text.isData ? [] : await api.getSchemaHighlights(text.requestAt(asked.position))).map(({ range, declares }) => ({
        range: text.rangeOf(range),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  )

  connection.onDocumentSymbol((asked, token) =>
    server.answer(asked, token, 'text', async (text) => {
      const symbols = text.isData ? [] : await api.getSchemaSymbols({ documentId: text.document.id })
      const isNested = server.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      return isNested ? symbols.map((each) => nested(text, each)) : symbols.flatMap((each) => flat(text, each))
    }),
  )

  connection.onFoldingRanges((asked, token) =>
    server.answer(asked, token, 'text', async (text) =>
      (text.isData ? [] : await api.getSchemaFolds({ documentId: text.document.id })).map(
        ({ line, endLine, remark }) => ({
          startLine: line - 1,
          endLine: endLine - 1,
          ...(remark && { kind: FoldingRangeKind.Comment }),
        }),
      ),
    ),
  )
}

function plainTextOf(block: HoverBlock): string {
  if (block.kind === 'table') return block.rows.map((row) => row.filter(Boolean).join('  ')).join('\n')
  return block.kind === 'title' ? `${block.text} ${block.detail ?? ''}`.trim() : block.text
}

function nested(text: OpenText, { name, kind, range, nameRange, children }: SchemaSymbol): DocumentSymbol {
  const ranges = { range: text.rangeOf(range), selectionRange: text.rangeOf(nameRange) }
  return { name, kind: SymbolKind[SYMBOL_KINDS[kind]], ...ranges, children: children.map((each) => nested(text, each)) }
}

function flat(
  text: OpenText,
  { name, kind, range, children }: SchemaSymbol,
  containerName?: string,
): SymbolInformation[] {
  const location = { uri: text.uri, range: text.rangeOf(range) }
  return [
    { name, kind: SymbolKind[SYMBOL_KINDS[kind]], location, containerName },
    ...children.flatMap((each) => flat(text, each, name)),
  ]
}
