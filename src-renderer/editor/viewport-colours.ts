import { atAnySize, monaco, type TextModel } from './monaco'
import { TOKEN_COLOURS } from './theme'

/** Monaco's own limits, past which it does not run a grammar over a text. */
const MAX_TOKENIZED = { characters: 20 * 1024 * 1024, lines: 300_000 }
const MAX_COLOURED_LINE_LENGTH = 10_000
const TOKEN_TYPES = Object.keys(TOKEN_COLOURS)

export function isTooLargeToTokenize(model: TextModel): boolean {
  return model.getValueLength() > MAX_TOKENIZED.characters || model.getLineCount() > MAX_TOKENIZED.lines
}

/** Colours a large text by running the grammar over only the lines in view. */
export function registerViewportColours(language: string): void {
  monaco.languages.registerDocumentRangeSemanticTokensProvider(atAnySize(language), {
    getLegend: () => ({ tokenTypes: TOKEN_TYPES, tokenModifiers: [] }),
    provideDocumentRangeSemanticTokens: (model, { startLineNumber, endLineNumber }) => {
      const lines: string[] = []
      for (let line = startLineNumber; line <= endLineNumber; line++)
        lines.push(model.getLineContent(line).slice(0, MAX_COLOURED_LINE_LENGTH))
      return { data: encode(lines, startLineNumber - 1, language) }
    },
  })
}

/** Five numbers a token, with its place given relative to the token before. */
function encode(lines: string[], firstLine: number, language: string): Uint32Array {
  const data: number[] = []
  let previous = { line: 0, offset: 0 }
  monaco.editor.tokenize(lines.join('\n'), language).forEach((tokens, row) => {
    const line = firstLine + row
    tokens.forEach(({ offset, type }, at) => {
      const kind = TOKEN_TYPES.indexOf(type.split('.')[0])
      if (kind < 0) return
      const length = (tokens.at(at + 1)?.offset ?? lines[row].length) - offset
      data.push(line - previous.line, line === previous.line ? offset - previous.offset : offset, length, kind, 0)
      previous = { line, offset }
    })
  })
  return Uint32Array.from(data)
}
