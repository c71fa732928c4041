import type { ExchangeFile } from './exchange-file'
import type { ScannedFile } from './scanned-file'

/**
 * Where two versions of a file may differ. Rows before `firstRow` are the same records in both, byte for byte, and so
 * are the old rows from `oldEnd` on and the new rows from `newEnd` on. Text outside records may differ anywhere.
 */
export interface RowSplice {
  firstRow: number
  oldEnd: number
  newEnd: number
}

/** How many rows at the start and at the end two versions have in common. */
export interface SameRows {
  head: number
  tail: number
}

/** And how many bytes, at least. */
export interface SameEnds extends SameRows {
  headBytes: number
  tailBytes: number
}

interface Ancestor extends SameEnds {
  version: number
}

/** A version and the latest of those that it was edited from. Plain data, so that it holds in any thread. */
export type Lineage = readonly Ancestor[]

const MAX_ANCESTORS = 64

export function newLineage(): Lineage {
  // Random, since versions are made in any thread.
  return [{ version: Math.random(), head: Infinity, tail: Infinity, headBytes: Infinity, tailBytes: Infinity }]
}

export function lineageAfter(lineage: Lineage, edit: SameEnds): Lineage {
  const ancestors = lineage.slice(0, MAX_ANCESTORS).map((each) => ({ ...each, ...sameInBoth(each, edit) }))
  return [...newLineage(), ...ancestors]
}

/** Costs next to nothing for versions that are a few edits apart. Others are compared. */
export function spliceBetween(old: ExchangeFile, file: ExchangeFile): RowSplice {
  const { head, tail } = sameByLineage(old.data.lineage, file.data.lineage) ?? sameByComparison(old.data, file.data)
  if (head === Infinity) return { firstRow: file.rowCount, oldEnd: file.rowCount, newEnd: file.rowCount }
  return { firstRow: head, oldEnd: old.rowCount - tail, newEnd: file.rowCount - tail }
}

/** The rows whose text differs. Null unless every row keeps its id and its entities, and strings are read as before. */
export function editsInPlace(old: ExchangeFile, file: ExchangeFile): number[] | null {
  const { firstRow, oldEnd, newEnd } = spliceBetween(old, file)
  if (oldEnd !== newEnd || JSON.stringify(old.data.strings) !== JSON.stringify(file.data.strings)) return null
  const isSameText = recordComparer(old, file)
  const rows: number[] = []
  for (let row = firstRow; row < newEnd; row++) {
    if (old.idOf(row) !== file.idOf(row)) return null
    if (isSameText(row, row)) continue
    if (JSON.stringify(old.typeOf(row)) !== JSON.stringify(file.typeOf(row))) return null
    rows.push(row)
  }
  return rows
}

/** Tells whether a record of the old version and one of the new have the same bytes. */
export function recordComparer(old: ExchangeFile, file: ExchangeFile): (oldRow: number, row: number) => boolean {
  const [a, b] = [old, file].map(({ bytes }) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
  const [before, after] = [old.data.records, file.data.records]
  return (oldRow, row) => {
    const end = before.ends[oldRow]
    let at = before.starts[oldRow]
    const shift = after.starts[row] - at
    if (after.ends[row] !== end + shift) return false
    while (at + 4 <= end && a.getInt32(at, true) === b.getInt32(at + shift, true)) at += 4
    while (at < end && a.getUint8(at) === b.getUint8(at + shift)) at++
    return at === end
  }
}

/** Undefined unless the two versions are a few edits apart. All is infinite for one and the same version. */
export function sameByLineage(first: Lineage, second: Lineage): SameEnds | undefined {
  for (const ancestor of first) {
    const shared = second.find(({ version }) => version === ancestor.version)
    if (shared) return sameInBoth(ancestor, shared)
  }
  return undefined
}

function sameInBoth(a: SameEnds, b: SameEnds): SameEnds {
  return {
    head: Math.min(a.head, b.head),
    tail: Math.min(a.tail, b.tail),
    headBytes: Math.min(a.headBytes, b.headBytes),
    tailBytes: Math.min(a.tailBytes, b.tailBytes),
  }
}

/** The same bytes can be split into other records, as after a quote that is left open, so places are compared too. */
export function sameByComparison(old: ScannedFile, file: ScannedFile): SameRows {
  const { sameUntil, sameFrom } = commonEnds(old.bytes, file.bytes)
  const [before, after] = [old.records, file.records]
  const isMoved = (oldRow: number, row: number, shift: number): boolean =>
    before.starts[oldRow] + shift === after.starts[row] &&
    before.ends[oldRow] + shift === after.ends[row] &&
    before.ids[oldRow] === after.ids[row]
  const [oldLast, last] = [before.ids.length - 1, after.ids.length - 1]
  const most = Math.min(oldLast, last) + 1
  const shift = file.bytes.length - old.bytes.length
  let [head, tail] = [0, 0]
  while (head < most && after.ends[head] <= sameUntil && isMoved(head, head, 0)) head++
  while (head + tail < most && after.starts[last - tail] >= sameFrom && isMoved(oldLast - tail, last - tail, shift))
    tail++
  return { head, tail }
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
