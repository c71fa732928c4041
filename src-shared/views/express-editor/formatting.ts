import { diffArrays } from 'diff'
import type { Span } from '../../common/finding'
import { parseDeclarations } from '../../express/parse/parse'
import { formatSource } from '../../express/print/format'
import type { Source } from '../../express/source'
import type { Splice } from './splices'

interface Word extends Span {
  text: string
}

/** Past this many added and removed words, a declaration is replaced whole. */
const MAX_DIFFERENCES = 2000

/** The small edits that format a text: of the space between words, of their case, and of brackets. */
export function formattingSplices(source: Source): Splice[] {
  const formatted = parseDeclarations(source.file, formatSource(source))
  const splices: Splice[] = []
  const change = (old: Span, next: Span): void => {
    const [before, text] = [source.textOf(old), formatted.textOf(next)]
    if (before !== text && withLineFeeds(before) !== withLineFeeds(text))
      splices.push({ start: old.start, end: old.end, text })
  }

  // Comparing one declaration at a time keeps the time in proportion to the text.
  const [oldParts, newParts] = [partsOf(source), partsOf(formatted)]
  let [oldEnd, newEnd] = [oldParts[0].start, 0]
  for (const [at, part] of oldParts.entries()) {
    for (const [old, next] of commonWords(wordsIn(source, part), wordsIn(formatted, newParts.at(at)))) {
      change({ start: oldEnd, end: old.start }, { start: newEnd, end: next.start })
      change(old, next)
      oldEnd = old.end
      newEnd = next.end
    }
  }
  change({ start: oldEnd, end: source.text.length }, { start: newEnd, end: formatted.text.length })
  return splices
}

/** Where an offset is once the splices are made. One that is just before a word stays before it. */
export function offsetAfter(splices: readonly Splice[], offset: number): number {
  let growth = 0
  for (const { start, end, text } of splices) {
    if (offset <= start) break
    if (offset < end) return start + growth + Math.min(offset - start, text.length)
    growth += text.length - (end - start)
  }
  return offset + growth
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n')
}

/** The whole text but a byte order mark, cut before each declaration. */
function partsOf(source: Source): Span[] {
  const declarations = source.tree.schemas.flatMap((schema) => schema.declarations)
  const starts = [source.offsetOf({ line: 1, column: 1 }), ...declarations.map(({ start }) => start)]
  return starts.map((start, at) => ({ start, end: starts.at(at + 1) ?? source.text.length }))
}

function wordsIn(source: Source, part?: Span): Word[] {
  if (!part) return []
  return Array.from(source.textOf(part).matchAll(/\w+|\S/gu), ({ 0: text, index }) => ({
    start: part.start + index,
    end: part.start + index + text.length,
    text: text.toLowerCase(),
  }))
}

function commonWords(old: Word[], next: Word[]): [Word, Word][] {
  const [before, after] = [old, next].map((words) => words.map(({ text }) => text))
  const pairs: [Word, Word][] = []
  let [oldAt, newAt] = [0, 0]
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MAX_DIFFERENCES }) ?? []) {
    if (!added && !removed) for (let at = 0; at < count; at++) pairs.push([old[oldAt + at], next[newAt + at]])
    if (!added) oldAt += count
    if (!removed) newAt += count
  }
  return pairs
}
