import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../../part21/record'
import { NODE, type Instance } from './instance'
import type { Population } from './population'

/** Past this share of changed records, starting afresh is faster than finding out what still holds. */
const MAX_SHARE_CHANGED = 0.25
const ALWAYS_FOLLOWED = 50

interface Changes {
  /** By new row, the old row of the same instance, or `NO_ROW`. An instance whose entities change is a new one. */
  oldRows: Int32Array
  /** New rows. */
  edited: number[]
  added: number[]
  /** Old rows. */
  removed: number[]
}

/**
 * Moves a population to another version of its file, and invalidates every result that depends on a changed record.
 * Gives false, and changes nothing, when the two versions have too little in common.
 */
export function followChanges(population: Population, file: ExchangeFile): boolean {
  const old = population.file
  if (old === file) return true
  if (JSON.stringify(old.data.strings) !== JSON.stringify(file.data.strings)) return false
  const { oldRows, edited, added, removed } = compare(old, file)
  const count = edited.length + added.length + removed.length
  if (count > ALWAYS_FOLLOWED && count > file.rowCount * MAX_SHARE_CHANGED) return false

  const { dependencies } = population
  const invalidate = (oldRow: number, ...nodes: number[]): void => {
    const instance = oldRow === NO_ROW ? undefined : population.knownInstanceAt(oldRow)
    if (instance) for (const node of nodes) dependencies.invalidate(instance.node + node)
  }
  const rewrite = (oldRow: number, keepsOutline: boolean): void => {
    if (oldRow === NO_ROW) return
    population.knownInstanceAt(oldRow)?.forgetValues()
    invalidate(oldRow, NODE.values, NODE.structureCheck, NODE.ruleCheck)
    if (!keepsOutline) invalidate(oldRow, NODE.outline)
  }

  for (const row of edited) {
    const [before, after] = [old.record(oldRows[row]), file.record(row)]
    rewrite(oldRows[row], outlineOf(before) === outlineOf(after))
    for (const id of differentlyMentioned(before, after)) invalidate(old.rowOf(id), NODE.users)
  }
  for (const row of removed) {
    population.invalidateExtents(population.combinationOfType(old.typeIndexOf(row)))
    for (const user of old.usersOf(row)) rewrite(user, false)
    for (const target of old.referencesOf(row)) invalidate(target, NODE.users)
  }
  for (const row of added) {
    population.invalidateExtents(population.combinationOf(file.typeOf(row)))
    for (const user of file.usersOf(row)) rewrite(oldRows[user], false)
    for (const target of file.referencesOf(row)) if (target !== NO_ROW) invalidate(oldRows[target], NODE.users)
  }

  const cached = new Array<Instance | undefined>(file.rowCount)
  for (let row = 0; row < file.rowCount; row++) {
    const instance = oldRows[row] === NO_ROW ? undefined : population.knownInstanceAt(oldRows[row])
    if (instance) instance.row = row
    cached[row] = instance
  }
  population.moveTo(file, cached)
  return true
}

function compare(old: ExchangeFile, file: ExchangeFile): Changes {
  const changes: Changes = { oldRows: new Int32Array(file.rowCount).fill(NO_ROW), edited: [], added: [], removed: [] }
  const [before, after] = [old.data.records, file.data.records]
  const shift = file.bytes.length - old.bytes.length
  const { sameUntil, sameFrom } = commonEnds(old.bytes, file.bytes)
  const survives = new Uint8Array(old.rowCount)
  for (let row = 0; row < file.rowCount; row++) {
    if (file.rowOf(after.ids[row]) !== row) continue
    const oldRow = old.rowOf(after.ids[row])
    const [start, end] = [after.starts[row], after.ends[row]]
    const offset = end <= sameUntil ? 0 : start >= sameFrom ? shift : NaN
    const isSame =
      oldRow !== NO_ROW &&
      ((before.starts[oldRow] + offset === start && before.ends[oldRow] + offset === end) ||
        sameBytes(old.bytes.subarray(before.starts[oldRow], before.ends[oldRow]), file.bytes.subarray(start, end)))
    if (!isSame && (oldRow === NO_ROW || old.typeOf(oldRow).names.join() !== file.typeOf(row).names.join())) {
      changes.added.push(row)
      continue
    }
    if (!isSame) changes.edited.push(row)
    changes.oldRows[row] = oldRow
    survives[oldRow] = 1
  }
  for (let row = 0; row < old.rowCount; row++) if (!survives[row] && !old.isDuplicate(row)) changes.removed.push(row)
  return changes
}

/** Offsets into `after`: up to the first, and from the second, it has the same bytes as `before`. */
function commonEnds(before: Uint8Array, after: Uint8Array): { sameUntil: number; sameFrom: number } {
  const [a, b] = [before, after].map(({ buffer, byteOffset, length }) => new DataView(buffer, byteOffset, length))
  const shortest = Math.min(before.length, after.length)
  const shift = after.length - before.length
  let until = 0
  while (until + 4 <= shortest && a.getInt32(until, true) === b.getInt32(until, true)) until += 4
  let from = after.length
  const earliest = after.length - shortest + until + 4
  while (from >= earliest && a.getInt32(from - shift - 4, true) === b.getInt32(from - 4, true)) from -= 4
  return { sameUntil: until, sameFrom: from }
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

/** A record without its numbers, strings and enumeration items. */
function outlineOf({ parts, complex }: InstanceRecord): string {
  const outline = (parameter: Parameter): string => {
    if (parameter.kind === 'list') return `(${parameter.value.map(outline).join()})`
    if (parameter.kind === 'typed') return `${parameter.name}(${outline(parameter.value)})`
    return parameter.kind === 'reference' ? `#${parameter.value}` : parameter.kind
  }
  return String(complex) + parts.map(({ name, parameters }) => name + outline(parameters)).join()
}

/** The ids whose references differ between two versions of a record, in number or in attribute. */
function differentlyMentioned(before: InstanceRecord, after: InstanceRecord): number[] {
  const [first, second] = [before, after].map(({ parts, complex }) => {
    const places = new Map<number, string>()
    for (const { name, parameters } of parts) {
      parameters.value.forEach((parameter, position) => {
        const place = `${complex ? name : ''}.${position} `
        forEachReference(parameter, (id) => places.set(id, (places.get(id) ?? '') + place))
      })
    }
    return places
  })
  return [...first.keys(), ...second.keys()].filter((id) => first.get(id) !== second.get(id))
}
