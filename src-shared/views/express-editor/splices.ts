import type { Span } from '../../common/finding'
import { lineStartOf, type Source } from '../../express/source'
import type { TextEdit } from '../../protocol/requests'

/** An edit of EXPRESS text, by offsets. */
export interface Splice extends Span {
  text: string
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text }
}

export function replacement({ start, end }: Span, text: string): Splice {
  return { start, end, text }
}

/** The splices are in the order of the text, and none overlaps another. */
export function spliced(text: string, splices: readonly Splice[]): string {
  const pieces = splices.map((splice, index) => text.slice(splices[index - 1]?.end ?? 0, splice.start) + splice.text)
  return pieces.join('') + text.slice(splices.at(-1)?.end ?? 0)
}

export function textEditsOf(source: Source, splices: readonly Splice[]): TextEdit[] {
  return splices.map((splice) => ({ ...source.rangeOf(splice), text: splice.text }))
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartOf(text, offset), offset))?.[0] ?? ''
}

/** Adds lines after the token that ends at `offset`, leaving that line its tail remark. */
export function linesAfter(text: string, offset: number, lines: string): Splice {
  const restOfLine = /[ \t]*(--.*)?(?=[\r\n]|$)/y
  restOfLine.lastIndex = offset
  const rest = restOfLine.exec(text)
  return rest ? insertion(offset + rest[0].length, `\n${lines}`) : insertion(offset, ` ${lines.trim()}`)
}

/** Takes the line too, where nothing else is on it. */
export function removal(text: string, { start, end }: Span): Splice {
  const lineStart = lineStartOf(text, start)
  const blankRest = /[ \t]*(\r\n?|\n)/y
  blankRest.lastIndex = end
  const isAlone = text.slice(lineStart, start).trim() === '' && blankRest.test(text)
  return isAlone ? { start: lineStart, end: blankRest.lastIndex, text: '' } : { start, end, text: '' }
}
