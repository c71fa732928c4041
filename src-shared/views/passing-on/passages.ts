import type { Span } from '../../common/finding'
import type { OnProgress } from '../../common/progress'
import { isLineBreak, matchWord, SEMICOLON, skipBlanks, SLASH, STAR } from '../../part21/bytes'
import { encodingOfString } from '../../part21/encodings/detect-encoding'
import { decodeText } from '../../part21/encodings/encoding'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer } from '../../part21/lexer'
import { NO_ROW } from '../../part21/links'

/** A stretch of a file that can hold words. A comment comes line by line, without its marks. */
export interface Passage extends Span {
  form: 'string' | 'resource' | 'comment' | 'signature' | 'stray'
  text: string
}

const TOKENS_BETWEEN_REPORTS = 65_536

/** In the order of the text. `stray` is what stands outside any record, or cannot be read. */
export function* passagesOf(file: ExchangeFile, onProgress?: OnProgress): Generator<Passage> {
  const { bytes, strings } = file.data
  const lexer = new Lexer(bytes, strings)
  const written = (start: number, end: number): string => {
    const body = bytes.subarray(start, end)
    return decodeText(body, encodingOfString(body, strings.encoding))
  }
  function* linesOf(form: Passage['form'], from: number, to: number): Generator<Passage> {
    for (let start = from, end = from; start < to; start = ++end) {
      while (end < to && !isLineBreak(bytes[end])) end++
      if (end > start) yield { form, start, end, text: written(start, end) }
    }
  }
  const tail = file.data.sections.at(-1)?.end ?? 0
  for (let from = 0, count = 0; ; count++) {
    if (count % TOKENS_BETWEEN_REPORTS === 0) onProgress?.(from / bytes.length)
    const token = lexer.seek(from, bytes.length)
    const { start, end, text } = lexer
    for (let at = from; at < start; at++) {
      if (bytes[at] !== SLASH || bytes[at + 1] !== STAR) continue
      const close = lexer.commentEnd(at)
      yield* linesOf('comment', at + 2, close - 2)
      at = close - 1
    }
    if (token === 'end') return
    from = end
    if (token === 'string' || token === 'resource') yield { form: token, start, end, text }
    else if (token === 'keyword' && text === 'signature' && start >= tail && file.rowAt(start) === NO_ROW)
      yield { form: 'signature', start, end: (from = sectionEnd(bytes, end)), text: 'The file’s signature' }
    else if (token === 'malformed' || (token === 'keyword' && start >= tail)) {
      // A string that is never closed takes the rest of its line.
      while (from < bytes.length && !isLineBreak(bytes[from]) && bytes[from] !== SEMICOLON) from++
      yield* linesOf('stray', start, from)
    }
  }
}

function sectionEnd(bytes: Uint8Array, from: number): number {
  for (let at = from; at < bytes.length; at++) {
    const end = matchWord(bytes, at, 'ENDSEC')
    if (end >= 0 && bytes[skipBlanks(bytes, end)] === SEMICOLON) return skipBlanks(bytes, end) + 1
  }
  return bytes.length
}
