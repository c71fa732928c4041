import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import type { Excerpt } from '../../protocol/explanations'
import { coloured } from './code'

const COLUMNS_PER_TAB = 2

export function excerptOf(title: string, source: Source, span: Span): Excerpt {
  const range = source.rangeOf(span)
  const widthOf = (blanks: string): number => blanks.replaceAll('\t', ' '.repeat(COLUMNS_PER_TAB)).length
  const lines: Excerpt['lines'] = [{ indent: widthOf(lineBefore(source, span.start)), tokens: [] }]
  for (const { text, tone, start } of coloured(source.textOf(span), span.start)) {
    for (const { 0: piece, 1: blanks, index } of text.matchAll(/(?:\r\n?|\n)([ \t]*)|[^\r\n]+/g)) {
      if (/^[\r\n]/.test(piece)) lines.push({ indent: widthOf(blanks), tokens: [] })
      else lines[lines.length - 1].tokens.push({ text: piece, tone, start: start + index })
    }
  }
  const shared = Math.min(...lines.filter(({ tokens }) => tokens.length > 0).map(({ indent }) => indent))
  for (const line of lines) line.indent = Math.max(0, line.indent - shared)
  return { title, path: source.file, range, lines, remark: remarkOn(source, span) }
}

/** The remarks that stand on their own lines just above a declaration or a rule, and one that ends its last line. */
export function remarkOn(source: Source, { start, end }: Span): string | null {
  const { text, tree } = source
  const attached: Span[] = tree.remarks.filter(
    (remark) => remark.start >= end && remark.start < end + 200 && /^[ \t;]*$/.test(text.slice(end, remark.start)),
  )
  let next = start
  for (let at = tree.remarks.findLastIndex((remark) => remark.end <= start); at >= 0; at--) {
    const remark = tree.remarks[at]
    if (!/^[ \t]*(\r\n?|\n)?[ \t]*$/.test(text.slice(remark.end, next)) || lineBefore(source, remark.start).trim())
      break
    attached.unshift(remark)
    next = remark.start
  }
  const words = attached.map((remark) => source.textOf(remark).replace(/^--+|^\(\*+|\*+\)$|-{3,}/g, ''))
  // Published schemas repeat a declaration's name after its end, which says nothing.
  const telling = words.filter((remark) => !/^\s*\w*\s*$/.test(remark))
  return telling.join(' ').replace(/\s+/g, ' ').trim() || null
}

function lineBefore(source: Source, offset: number): string {
  return source.text.slice(offset - source.positionOf(offset).column + 1, offset)
}
