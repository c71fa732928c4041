import type { ExchangeData } from '@shared/part21/exchange-file'
import { SPARE_SLACK_BYTES, spareBuffers, takeSpare } from '@shared/part21/shared-arrays'

/** A smaller array is copied in a few milliseconds wherever it goes. */
const MIN_SPARE_BYTES = 1 << 21
const PAGE_BYTES = 4096
/** A few milliseconds of work, after which an edit that has come meanwhile gets its turn. */
const BYTES_PER_SLICE = 1 << 22
/** Until then the cores are wanted for checking the edit. */
const MILLISECONDS_BEFORE_TOUCHING = 150
const MILLISECONDS_TO_KEEP = 60_000

let timer: NodeJS.Timeout | undefined
const touchedBytes = new WeakMap<SharedArrayBuffer, number>()

/**
 * Has the system hand out, between keystrokes, the memory into which the next edit will copy. An old version's memory
 * cannot serve, since any thread may still be reading it.
 */
export function prepareNextEdit({ bytes, records, links, derived }: ExchangeData): void {
  const { starts, ends, referenceStarts, referenceIds } = records
  const ofLinks = [referenceIds, links.referenceRows, derived.users?.rows, derived.users?.starts, referenceStarts]
  const sizes = [bytes, starts, ends, derived.lineStarts, ...ofLinks].map((array) => array?.byteLength ?? 0)
  const left = spareBuffers.splice(0)
  for (const size of sizes.filter((each) => each >= MIN_SPARE_BYTES)) {
    spareBuffers.push(takeSpare(left, size) ?? new SharedArrayBuffer(size + SPARE_SLACK_BYTES / 2))
  }
  later(touchSlice, MILLISECONDS_BEFORE_TOUCHING)
}

function touchSlice(): void {
  const buffer = spareBuffers.find((each) => (touchedBytes.get(each) ?? 0) < each.byteLength)
  if (!buffer) return later(() => spareBuffers.splice(0), MILLISECONDS_TO_KEEP)
  const from = touchedBytes.get(buffer) ?? 0
  const slice = new Uint8Array(buffer).subarray(from, from + BYTES_PER_SLICE)
  for (let at = 0; at < slice.length; at += PAGE_BYTES) slice[at] = 0
  touchedBytes.set(buffer, from + slice.length)
  later(touchSlice, 0)
}

function later(work: () => void, milliseconds: number): void {
  clearTimeout(timer)
  timer = setTimeout(work, milliseconds).unref()
}
