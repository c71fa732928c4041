import type { Span } from '../common/finding'
import { shortened } from '../common/wording'
import { lineStartOf, type Source } from './source'
import type { Remark } from './syntax'

const MAX_LENGTH = 1200
const TAG = /^"([a-z][\w.]*)"/i

/**
 * What the remarks say about a declaration: those just above it, the one that ends its first line, and those that are
 * tagged with its `path`, as in `(*"schema.entity.attribute" … *)`.
 */
export function remarksOn(source: Source, declaration: Span, path: readonly string[]): string {
  const { remarks } = source.tree
  const tagOf = (remark: Remark): string | undefined => TAG.exec(bodyOf(source, remark))?.[1].toLowerCase()
  const next = remarks.findIndex(({ start }) => start >= declaration.start)
  const near: Remark[] = []
  for (let index = (next < 0 ? remarks.length : next) - 1; index >= 0; index--) {
    if (!standsAbove(source, remarks[index], near.at(0) ?? declaration)) break
    near.unshift(remarks[index])
  }
  if (next >= 0 && lineStartOf(source.text, remarks[next].start) <= declaration.start) near.push(remarks[next])

  const tags = path.map((_, index) => path.slice(index).join('.'))
  const tagged = remarks.filter((remark) => source.text[remark.start + 2] === '"' && tags.includes(tagOf(remark) ?? ''))
  const texts = [...near.filter((remark) => tagOf(remark) === undefined), ...tagged].map((remark) =>
    bodyOf(source, remark).replace(TAG, ''),
  )
  return shortened(texts.join(' ').replace(/\s+/g, ' ').trim(), MAX_LENGTH)
}

function standsAbove({ text }: Source, remark: Remark, below: Span): boolean {
  const startsLine = text.slice(lineStartOf(text, remark.start), remark.start).trim() === ''
  return startsLine && /^[ \t]*(\r\n?|\n)?[ \t]*$/.test(text.slice(remark.end, below.start))
}

function bodyOf({ text }: Source, { kind, start, end }: Remark): string {
  if (kind === 'prose') return ''
  return text.slice(start + 2, kind === 'tail' ? end : end - 2)
}
