import { diffArrays } from 'diff'
import { unmatched } from '../../common/grouped'
import type { OnProgress } from '../../common/progress'
import { formatCount, shortened } from '../../common/wording'
import type { Expected } from '../../express/domains'
import { decodeText } from '../../part21/encodings/encoding'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { FileHeader } from '../../protocol/header'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { ChangedPart, ChangedValue, ComparedInstance, Comparison } from '../../protocol/comparison'
import type { Instances } from '../instances'
import { labelOf } from '../labels'
import { canonical, membersOf, namedType, type ReferenceText } from './canonical'
import { Graph } from './graph'
import { mixed } from './hash'
import { targetOf, targetsOf, type Side, type Sides } from './matching'
import { pairInstances } from './pairing'

const MAX_PARTS = 100
const MAX_VALUE_LENGTH = 2000
/** The share of the time that reading one file takes. */
const READING = 0.35

/** What was added, removed and changed between two files, whatever their ids and the order of their records. */
export function compare(first: Instances, second: Instances, onProgress?: OnProgress): Comparison {
  return comparisonOf(pairedFiles(first, second, onProgress))
}

export function pairedFiles(first: Instances, second: Instances, onProgress?: OnProgress): Sides {
  const graphs = [first, second].map((each, at) => new Graph(each, (share) => onProgress?.((at + share) * READING)))
  return pairInstances(graphs[0], graphs[1], () => onProgress?.(2 * READING))
}

export function comparisonOf([before, after]: Sides): Comparison {
  const unmatched = (side: Side): ComparedInstance[] =>
    side.graph.rows.filter((row) => side.partners[row] === NO_ROW).map((row) => described(side, row))
  const pairs = after.graph.rows.filter((row) => after.partners[row] !== NO_ROW)
  const changed = pairs
    .filter((row) => contentOf(after, row) !== contentOf(before, after.partners[row]))
    .map((row) => ({
      ...described(after, row),
      before: described(before, after.partners[row]),
      attributes: differences(valuesOf(before, after.partners[row]), valuesOf(after, row)),
    }))
  const header = headerDifferences(before.graph.instances.file, after.graph.instances.file)
  return {
    added: unmatched(after),
    removed: unmatched(before),
    changed,
    unchanged: pairs.length - changed.length,
    header,
  }
}

function described({ graph: { instances } }: Side, row: number): ComparedInstance {
  const { file } = instances
  return { ...labelOf(instances, row), line: file.lines.positionOf(file.spanOf(row).start).line }
}

function contentOf(side: Side, row: number): number {
  return mixed(side.graph.own[row], targetsOf(side, row))
}

function valuesOf(side: Side, row: number): Map<string, PlacedValue> {
  const { instances } = side.graph
  const { file } = instances
  const reference = (id: number): string =>
    file.rowOf(id) === NO_ROW ? `<${file.externalAddress(id) ?? 'missing'}>` : `#${targetOf(side, file.rowOf(id))}`
  const written = (parameter: Parameter): string => writtenAs(file, parameter)
  return new Map(
    instances
      .namedParameters(row)
      .map(({ name, parameter, slot }) => [name, { parameter, type: slot?.original.syntax.type, reference, written }]),
  )
}

function writtenAs({ bytes, encoding }: ExchangeFile, { start, end }: Parameter): string {
  const text = decodeText(bytes.subarray(start, Math.min(end, start + 4 * MAX_VALUE_LENGTH)), encoding)
  return shortened(text.replace(/\s*[\r\n]\s*/g, ''), MAX_VALUE_LENGTH)
}

function headerDifferences(first: ExchangeFile, second: ExchangeFile): ChangedValue[] {
  return (Object.keys(first.header) as (keyof FileHeader)[]).flatMap((name) => {
    const [before, after] = [first, second].map(({ header }) => [header[name]].flat().join(', '))
    if (before === after) return []
    const parts = isLong(before.length, after.length) ? { parts: [differingStretch(name, before, after)] } : {}
    return { name, before, after, ...parts }
  })
}

function differences(before: Map<string, PlacedValue>, after: Map<string, PlacedValue>): ChangedValue[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const [was, is] = [before.get(name), after.get(name)]
    if (was && is && sameText(was) === sameText(is)) return []
    const value = { name, before: was?.written(was.parameter) ?? null, after: is?.written(is.parameter) ?? null }
    const hasParts = was && is && isLong(value.before?.length ?? 0, value.after?.length ?? 0)
    return hasParts ? { ...value, ...partsOf(name, was, is) } : value
  })
}

function partsOf(name: string, before: PlacedValue, after: PlacedValue): Pick<ChangedValue, 'parts' | 'moreParts'> {
  const parts: ChangedPart[] = []
  let count = 0
  for (const part of differingParts(name, before, after)) if (count++ < MAX_PARTS) parts.push(part())
  return count > parts.length ? { parts, moreParts: count - parts.length } : { parts }
}

/** In characters. A row of the window may cut a longer value off before the place where it differs. */
const MAX_UNSPLIT_LENGTH = 24
/** So much of what two texts share is shown on each side of their difference. */
const CONTEXT = 12
const MAX_PART_LENGTH = 80
/** Aligning two lists costs the square of this. Past it, they are compared by position. */
const MAX_EDITS = 1000

interface PlacedValue {
  parameter: Parameter
  type: Expected | undefined
  reference: ReferenceText
  written: (parameter: Parameter) => string
}

/** Builds a part on demand, since most parts of a big list are only counted. */
type LazyPart = () => ChangedPart

function sameText({ parameter, type, reference }: PlacedValue): string {
  return canonical(parameter, type, reference)
}

function isLong(...lengths: number[]): boolean {
  return Math.max(...lengths) > MAX_UNSPLIT_LENGTH
}

/** Where two unequal values differ: the members of a list, at any depth, or the stretch of a text. */
function* differingParts(name: string, before: PlacedValue, after: PlacedValue): Generator<LazyPart> {
  const [one, other] = [before.parameter, after.parameter]
  if (!isLong(one.end - one.start, other.end - other.start)) yield () => whole(name, before, after)
  else if (one.kind === 'list' && other.kind === 'list') yield* differingMembers(name, before, after)
  else if (one.kind === 'typed' && other.kind === 'typed' && one.name === other.name) {
    const type = namedType(before.type, one.name)
    yield* differingParts(name, { ...before, parameter: one.value, type }, { ...after, parameter: other.value, type })
  } else if ((one.kind === 'string' || one.kind === 'binary') && other.kind === one.kind) {
    yield () => differingStretch(name, one.value, other.value, one.kind === 'string' ? 'character' : 'bit')
  } else yield () => whole(name, before, after)
}

function whole(name: string, ...values: [PlacedValue | undefined, PlacedValue | undefined]): ChangedPart {
  const [before, after] = values.map((each) => (each ? shortened(each.written(each.parameter), MAX_PART_LENGTH) : null))
  return { name, before, after }
}

function* differingMembers(name: string, before: PlacedValue, after: PlacedValue): Generator<LazyPart> {
  const { element, isOrdered } = membersOf(before.type)
  const [old, now] = [before, after].map((list) =>
    (list.parameter.kind === 'list' ? list.parameter.value : []).map((parameter) => ({
      ...list,
      parameter,
      type: element,
    })),
  )
  const [oldTexts, nowTexts] = [old.map(sameText), now.map(sameText)]
  for (const [from, to] of isOrdered ? aligned(oldTexts, nowTexts) : unshared(oldTexts, nowTexts)) {
    const place = `${name}[${(to ?? from ?? 0) + 1}]`
    const [was, is] = [from === undefined ? undefined : old[from], to === undefined ? undefined : now[to]]
    if (was && is) yield* differingParts(place, was, is)
    else yield () => whole(place, was, is)
  }
}

/** The positions of a member in each list. One that was added or removed has only one. */
type Positions = [before: number | undefined, after: number | undefined]

function aligned(before: string[], after: string[]): Positions[] {
  const runs = before.length === after.length ? undefined : diffArrays(before, after, { maxEditLength: MAX_EDITS })
  if (!runs) {
    const unequal = (texts: string[]): number[] => [...texts.keys()].filter((at) => before[at] !== after[at])
    return zipped(unequal(before), unequal(after))
  }
  const gaps: [number[], number[]][] = [[[], []]]
  const next = [0, 0]
  for (const { added, removed, count } of runs) {
    if (added || removed) {
      for (let left = count; left > 0; left--) gaps[gaps.length - 1][Number(added)].push(next[Number(added)]++)
    } else {
      next[0] += count
      next[1] += count
      gaps.push([[], []])
    }
  }
  return gaps.flatMap(([gone, come]) => zipped(gone, come))
}

function unshared(before: string[], after: string[]): Positions[] {
  const onlyIn = (texts: string[], others: string[]): number[] =>
    unmatched([...texts.keys()], (at) => texts[at], others)
  return zipped(onlyIn(before, after), onlyIn(after, before))
}

function zipped(before: number[], after: number[]): Positions[] {
  return Array.from({ length: Math.max(before.length, after.length) }, (_, at) => [before.at(at), after.at(at)])
}

/** From just before the first difference to just after the last, as far as there is room. */
function differingStretch(name: string, before: string, after: string, unit = 'character'): ChangedPart {
  const max = Math.min(before.length, after.length)
  let head = 0
  while (head < max && before[head] === after[head]) head++
  let tail = 0
  while (tail < max - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const excerpt = (text: string): string => {
    const [start, end] = [Math.max(0, head - CONTEXT), Math.min(text.length, text.length - tail + CONTEXT)]
    // A cut may fall inside a surrogate pair.
    const stretch = text.slice(start, end).replace(/^\p{Cs}|\p{Cs}$/gu, '')
    return shortened(`${start > 0 ? '…' : ''}${stretch}${end < text.length ? '…' : ''}`, MAX_PART_LENGTH)
  }
  return { name: `${name}, from ${unit} ${formatCount(head + 1)}`, before: excerpt(before), after: excerpt(after) }
}
