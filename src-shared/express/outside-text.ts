import type { Span } from '../common/finding'

const BLANKS_OR_TAIL_REMARK = /\s+|--.*/y
const REMARK_MARK = /\(\*|\*\)/g
/** Stops at the head of a schema, or at a sign that the text before it is EXPRESS after all. */
const LANDMARK = /\(\*|\bEND_\w+|\bSCHEMA\s+\w+\s*(?:'[^']*'\s*)?;/gi

/** The text from `from` to the next schema, or from a schema to the end, if it is prose and not faulty EXPRESS. */
export function proseAt(text: string, from: number): Span | null {
  const start = afterTrivia(text, from)
  let found = find(LANDMARK, text, start)
  while (found?.[0] === '(*') found = find(LANDMARK, text, remarkEnd(text, found.index))
  if (found ? /^END_/i.test(found[0]) : from === 0) return null
  const prose = text.slice(start, found?.index).trimEnd()
  const isStatement = prose.endsWith(';') || prose.startsWith('(*') || (from > 0 && /^SCHEMA\b/i.test(prose))
  return !isStatement && /[\p{L}`=]/u.test(prose) ? { start, end: start + prose.length } : null
}

/** True for a tail remark that holds the end of a schema which stands all on one line. */
export function swallowsSchema(text: string, { start, end }: Span): boolean {
  if (text.length - end > 2 || /[\r\n]/.test(text.slice(0, start))) return false
  return /END_SCHEMA\s*;/i.test(text.slice(start, end))
}

function find(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from
  return pattern.exec(text)
}

/** Stops at a remark that is never closed. */
function afterTrivia(text: string, from: number): number {
  for (let at = from; ;) {
    const end = text.startsWith('(*', at)
      ? remarkEnd(text, at)
      : at + (find(BLANKS_OR_TAIL_REMARK, text, at)?.[0].length ?? 0)
    if (end === at || end > text.length) return at
    at = end
  }
}

/** Past the end of the text for a remark that is never closed. */
export function remarkEnd(text: string, start: number): number {
  let at = start + 2
  for (let depth = 1; depth > 0;) {
    const mark = find(REMARK_MARK, text, at)
    if (!mark) return text.length + 1
    at = mark.index + 2
    depth += mark[0] === '(*' ? 1 : -1
  }
  return at
}
