import type { Instances } from '../../browse/instances'
import { Draft } from '../../edit/draft'
import * as B from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { DataCompletion, DataCompletions } from '../../protocol/part21-assist'
import { entityCompletions, headerCompletions } from './complete-entities'
import { MOST_INSTANCES, valueCompletions } from './complete-values'
import { typedUpTo, type Walk } from './walk'

/** The start of a name, an id or an enumeration item. Nothing is offered in a number, a string or a comment. */
const COMPLETABLE = /^(?:#\d*|\.(?:[a-z_]\w*)?|[a-z_]\w*)?$/i
const LONGEST_WORD = 256

export function completionsAt(instances: Instances, cursor: number): DataCompletions | null {
  const { file } = instances
  const { bytes } = file
  const walk = typedUpTo(file, cursor)
  const { start } = walk.span
  if (cursor - start > LONGEST_WORD) return null
  const typed = String.fromCharCode(...bytes.subarray(start, cursor))
  if (!COMPLETABLE.test(typed)) return null

  let end = cursor
  while (B.isNameByte(bytes[end])) end++
  if (typed.startsWith('.') && bytes[end] === B.DOT) end++
  const items = candidates(instances, walk, typed, nextInLine(bytes, end))
  const incomplete = items.filter(({ kind }) => kind === 'instance').length >= MOST_INSTANCES
  return items.length === 0 ? null : { range: file.lines.rangeOf({ start, end }), items, incomplete }
}

/** `next` is the character that follows the word in its line, or '' for none. */
function candidates(instances: Instances, walk: Walk, typed: string, next: string): DataCompletion[] {
  const { file } = instances
  const { start } = walk.span
  if (walk.part) return walk.startsValue ? valueCompletions(instances, walk, typed, next) : []
  if (walk.previous === '=' || walk.inComplex) return entityCompletions(instances, walk, next)
  if (walk.previous !== ';') return []
  if (file.data.sections.some((section) => section.start <= start && start <= section.end))
    return next === '' ? [freeId(file)] : []
  const inHeader = start > 0 && start < (file.data.sections.at(0)?.start ?? Infinity)
  return inHeader ? headerCompletions(next) : []
}

function freeId(file: ExchangeFile): DataCompletion {
  return { kind: 'instance', label: `#${new Draft(file).freeId()}=`, detail: 'next free id' }
}

function nextInLine(bytes: Uint8Array, from: number): string {
  let at = from
  while (bytes[at] === B.SPACE || bytes[at] === B.TAB) at++
  return at >= bytes.length || B.isLineBreak(bytes[at]) ? '' : String.fromCharCode(bytes[at])
}
