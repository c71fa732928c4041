import type { ByteEdit } from '@shared/part21/rescan'

/** An edit that knows what it removes, and so can be taken back. In a list they ascend, and none overlaps another. */
export interface Splice {
  start: number
  removed: Uint8Array
  inserted: Uint8Array
}

/** The bytes are copied, or each splice would keep a whole version of the file alive. */
export function splicesOf(bytes: Uint8Array, edits: readonly ByteEdit[]): Splice[] {
  return edits.map(({ start, end, bytes: inserted }, index) => {
    if (start < (edits[index - 1]?.end ?? 0) || end < start || end > bytes.length) {
      throw new Error('The edits of a change overlap, or are out of order or out of range.')
    }
    return { start, removed: new Uint8Array(bytes.subarray(start, end)), inserted: new Uint8Array(inserted) }
  })
}

export function editsOf(splices: readonly Splice[]): ByteEdit[] {
  return splices.map(({ start, removed, inserted }) => ({ start, end: start + removed.length, bytes: inserted }))
}

export function inverseOf(splices: readonly Splice[]): Splice[] {
  let growth = 0
  return splices.map(({ start, removed, inserted }) => {
    const inverse = { start: start + growth, removed: inserted, inserted: removed }
    growth += inserted.length - removed.length
    return inverse
  })
}

/** One edit that leaves alone the bytes which the two share at each end. */
export function editBetween(before: Uint8Array, after: Uint8Array): ByteEdit {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  return { start: head, end: before.length - tail, bytes: after.subarray(head, after.length - tail) }
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && Buffer.compare(a, b) === 0
}
