import type { IdColumn, RecordColumns } from './record-table'
import { sharedArray } from './shared-arrays'

export const NO_ROW = -1

/** Ids that are at least this dense index an array directly. Sparser ones are hashed. */
const MAX_SLOTS_PER_ID = 8

/** Which row each id and each reference stands for. */
export interface Links {
  /** Row + 1, so that fresh memory means "none". */
  slots: Int32Array
  hashed: boolean
  /** Parallel to `referenceIds`. */
  referenceRows: Int32Array
  /** Rows whose id an earlier row has. They do not count as instances. */
  duplicateRows: number[]
  /** Rows that name an id which no record has. */
  danglingRows: number[]
}

/** Rows sorted into groups: group g holds `rows[starts[g]]` up to `rows[starts[g + 1]]`, in file order. */
export interface RowGroups {
  starts: Uint32Array
  rows: Int32Array
}

export function link({ ids, referenceIds, referenceStarts }: RecordColumns): Links {
  const highest = highestOf(ids)
  const hashed = highest > ids.length * MAX_SLOTS_PER_ID + 1024
  const slots = sharedArray(Int32Array, hashed ? 2 ** Math.ceil(Math.log2(ids.length * 2 + 2)) : highest + 1)
  const referenceRows = sharedArray(Int32Array, referenceIds.length)
  const links: Links = { slots, hashed, referenceRows, duplicateRows: [], danglingRows: [] }
  // One function for each loop: V8 optimises a function during its first loop, and discards that at the second.
  enterIds(links, ids)
  if (!resolveReferences(links, ids, referenceIds)) links.danglingRows = danglingRows(referenceStarts, referenceRows)
  return links
}

export function highestOf(ids: IdColumn): number {
  let highest = 0
  for (let row = 0; row < ids.length; row++) if (ids[row] > highest) highest = ids[row]
  return highest
}

function enterIds({ slots, hashed, duplicateRows }: Links, ids: IdColumn): void {
  for (let row = 0; row < ids.length; row++) {
    const slot = hashed ? hashedSlot(slots, ids, ids[row]) : ids[row] | 0
    if (slots[slot] === 0) slots[slot] = row + 1
    else duplicateRows.push(row)
  }
}

/** False if any of them dangles. */
function resolveReferences(links: Links, ids: IdColumn, referenceIds: IdColumn): boolean {
  const { referenceRows } = links
  let signs = 0
  for (let at = 0; at < referenceIds.length; at++) signs |= referenceRows[at] = findRow(links, ids, referenceIds[at])
  return signs >= 0
}

function danglingRows(referenceStarts: Uint32Array, referenceRows: Int32Array): number[] {
  const rows: number[] = []
  let row = 0
  for (let at = referenceRows.indexOf(NO_ROW); at >= 0; at = referenceRows.indexOf(NO_ROW, referenceStarts[row + 1])) {
    while (referenceStarts[row + 1] <= at) row++
    rows.push(row)
  }
  return rows
}

export function findRow({ slots, hashed }: Links, ids: IdColumn, id: number): number {
  if (hashed) return slots[hashedSlot(slots, ids, id)] - 1
  return id < slots.length ? slots[id] - 1 : NO_ROW
}

/** The slot that holds `id`, or the free one where it would go. */
function hashedSlot(slots: Int32Array, ids: IdColumn, id: number): number {
  const mask = slots.length - 1
  // Fibonacci hashing (Knuth, 6.4), over both halves of the id.
  let slot = Math.imul(id ^ Math.imul(id / 2 ** 32, 0x85ebca6b), 0x9e3779b1) >>> Math.clz32(mask)
  while (slots[slot] !== 0 && ids[slots[slot] - 1] !== id) slot = (slot + 1) & mask
  return slot
}

export function countByType({ types }: RecordColumns, typeCount: number, duplicates: RowSet): Uint32Array {
  const counts = sharedArray(Uint32Array, typeCount)
  for (let row = 0; row < types.length; row++) counts[types[row]]++
  for (const row of duplicates.rows) counts[types[row]]--
  return counts
}

export function groupByType({ types }: RecordColumns, counts: Uint32Array, duplicates: RowSet): RowGroups {
  const starts = sharedArray(Uint32Array, counts.length + 1)
  counts.forEach((count, type) => (starts[type + 1] = starts[type] + count))
  const next = starts.slice()
  const rows = sharedArray(Int32Array, starts[counts.length])
  for (let row = 0; row < types.length; row++)
    if (duplicates.size === 0 || !duplicates.has(row)) rows[next[types[row]]++] = row
  return { starts, rows }
}

/** For each row, the rows that refer to it, each once. A counting sort. */
export function groupUsers({ referenceStarts }: RecordColumns, links: Links, duplicates: RowSet): RowGroups {
  const starts = sharedArray(Uint32Array, referenceStarts.length + 1)
  const uses = { referenceStarts, referenceRows: links.referenceRows, duplicates }
  countUsers(uses, starts.subarray(2))
  accumulate(starts)
  const rows = sharedArray(Int32Array, starts[starts.length - 1])
  countUsers(uses, starts.subarray(1), rows)
  return { starts: starts.subarray(0, -1), rows }
}

/** Adds each row's users to its count. Given `rows`, also writes each user where the count stood. */
function countUsers(
  uses: { referenceStarts: Uint32Array; referenceRows: Int32Array; duplicates: RowSet },
  counts: Uint32Array,
  rows?: Int32Array,
): void {
  const { referenceStarts, referenceRows, duplicates } = uses
  const rowCount = referenceStarts.length - 1
  /** Row + 1, so that fresh memory means "none". */
  const lastUser = new Int32Array(rowCount)
  for (let row = 0; row < rowCount; row++) {
    if (duplicates.has(row)) continue
    for (let at = referenceStarts[row], end = referenceStarts[row + 1]; at < end; at++) {
      const target = referenceRows[at]
      if (target === NO_ROW || lastUser[target] === row + 1) continue
      lastUser[target] = row + 1
      const place = counts[target]++
      if (rows) rows[place] = row
    }
  }
}

function accumulate(values: Uint32Array): void {
  for (let at = 1; at < values.length; at++) values[at] += values[at - 1]
}

/** Some rows of a file. Unlike a Set, it can hold every row of the largest file, and off the heap. */
export class RowSet {
  readonly size: number
  private readonly flags: Uint8Array

  /** `rows` ascend, without repeats. */
  constructor(readonly rows: readonly number[]) {
    this.size = rows.length
    this.flags = new Uint8Array((rows.at(-1) ?? -1) + 1)
    for (const row of rows) this.flags[row] = 1
  }

  has(row: number): boolean {
    return row < this.flags.length && this.flags[row] === 1
  }
}
