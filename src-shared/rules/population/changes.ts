import { spliceBetween } from '../../part21/delta'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../../part21/record'
import { NODE } from './instance'
import type { Population } from './population'
import type { RowMove } from './row-move'
import { MARK } from './sieve'

/** Past this share of changed records, starting afresh is faster than finding out what still holds. */
const MAX_SHARE_CHANGED = 0.25
const ALWAYS_FOLLOWED = 50

interface Changes {
  /** Null where every instance is in its old row. */
  move: RowMove | null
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
  const { move, edited, added, removed } = compare(old, file)
  const count = edited.length + added.length + removed.length
  if (count > ALWAYS_FOLLOWED && count > file.rowCount * MAX_SHARE_CHANGED) return false

  const invalidate = (oldRow: number, node: number): void =>
    population.dependencies.invalidate(population.nodeOf(oldRow) + node)
  const rewrite = (oldRow: number, keepsOutline: boolean): void => {
    if (oldRow === NO_ROW) return
    population.heldInstanceAt(oldRow)?.forgetValues()
    invalidate(oldRow, NODE.values)
    invalidate(oldRow, NODE.check)
    if (!keepsOutline) invalidate(oldRow, NODE.outline)
  }
  const changeUsers = (oldRow: number): void => {
    if (oldRow === NO_ROW) return
    invalidate(oldRow, NODE.users)
    for (const data of population.rowData) data.usersChanged?.(oldRow)
  }
  const oldRowOf = (row: number): number => (row === NO_ROW ? NO_ROW : old.rowOf(file.idOf(row)))

  for (const row of edited) {
    const [before, after] = [old.record(oldRowOf(row)), file.record(row)]
    const keepsOutline = outlineOf(before) === outlineOf(after)
    rewrite(oldRowOf(row), keepsOutline)
    if (!keepsOutline) for (const id of differentlyMentioned(before, after)) changeUsers(old.rowOf(id))
  }
  for (const row of removed) {
    population.invalidateExtents(population.combinationAt(row))
    for (const sieve of population.sieves.values()) sieve.set(old.idOf(row), MARK.none)
    for (const user of [row, ...old.usersOf(row)]) rewrite(user, false)
    for (const target of [row, ...old.referencesOf(row)]) changeUsers(target)
  }
  for (const row of added) {
    population.invalidateExtents(population.combinationOf(file.typeOf(row)))
    for (const user of file.usersOf(row)) rewrite(oldRowOf(user), false)
    for (const target of file.referencesOf(row)) changeUsers(oldRowOf(target))
  }
  population.moveTo(file, move)
  return true
}

function compare(old: ExchangeFile, file: ExchangeFile): Changes {
  const splice = spliceBetween(old, file)
  // A record far from the edit may have become a duplicate, or ceased to be one.
  const [oldTail, tail] = [old.rowCount - splice.oldEnd, file.rowCount - splice.newEnd]
  const duplicatesIn = (version: ExchangeFile, length: number): string =>
    version.data.links.duplicateRows
      .flatMap((row) => (version.rowCount - row <= length ? version.rowCount - row : []))
      .join()
  if (duplicatesIn(old, oldTail) !== duplicatesIn(file, tail))
    Object.assign(splice, { oldEnd: old.rowCount, newEnd: file.rowCount })

  const { firstRow, oldEnd, newEnd } = splice
  const newRows = new Int32Array(oldEnd - firstRow).fill(NO_ROW)
  const changes: Changes = { move: null, edited: [], added: [], removed: [] }
  for (let row = firstRow; row < newEnd; row++) {
    if (file.isDuplicate(row)) continue
    const oldRow = old.rowOf(file.idOf(row))
    const isSame = oldRow !== NO_ROW && isSameRecord(old, oldRow, file, row)
    if (!isSame && (oldRow === NO_ROW || old.typeOf(oldRow).names.join() !== file.typeOf(row).names.join())) {
      changes.added.push(row)
      continue
    }
    if (!isSame) changes.edited.push(row)
    newRows[oldRow - firstRow] = row
  }
  newRows.forEach((row, at) => row === NO_ROW && !old.isDuplicate(firstRow + at) && changes.removed.push(firstRow + at))
  if (oldEnd !== newEnd || newRows.some((row, at) => row !== firstRow + at)) changes.move = { ...splice, newRows }
  return changes
}

function isSameRecord(old: ExchangeFile, oldRow: number, file: ExchangeFile, row: number): boolean {
  const [before, after] = [old.data.records, file.data.records]
  const shift = before.starts[oldRow] - after.starts[row]
  const end = after.ends[row]
  if (before.ends[oldRow] !== end + shift) return false
  for (let at = after.starts[row]; at < end; at++) if (file.bytes[at] !== old.bytes[at + shift]) return false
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
