import { MAX_RECORD_BYTES, megabytes, limitError } from '../common/limits'
import { plainText } from './bytes'
import { grown, sharedArray, type ArrayKind } from './shared-arrays'

/** Wide only where an id needs more than 32 bits. That makes the index of other files a fifth smaller. */
export type IdColumn = Uint32Array | Float64Array

/** The records of a file in the order written, one row each, as parallel arrays. */
export interface RecordColumns {
  ids: IdColumn
  starts: Uint32Array
  ends: Uint32Array
  /** Indexes into the file's record types. */
  types: Uint32Array
  /** Row r names `referenceIds[referenceStarts[r]]` up to `referenceIds[referenceStarts[r + 1]]`. */
  referenceStarts: Uint32Array
  referenceIds: IdColumn
}

// Untouched pages cost nothing, so the first guess is generous and growing is rare.
const BYTES_PER_RECORD = 32
const BYTES_PER_REFERENCE = 16
const MAX_NARROW_ID = 2 ** 32 - 1

export class RecordTableBuilder {
  count = 0
  referenceCount = 0
  private ids: IdColumn
  private starts: Uint32Array
  private ends: Uint32Array
  private types: Uint32Array
  private referenceStarts: Uint32Array
  private referenceIds: IdColumn

  constructor(byteLength: number) {
    const capacity = Math.ceil(byteLength / BYTES_PER_RECORD) + 16
    this.ids = sharedArray(Uint32Array, capacity)
    this.starts = sharedArray(Uint32Array, capacity)
    this.ends = sharedArray(Uint32Array, capacity)
    this.types = sharedArray(Uint32Array, capacity)
    this.referenceStarts = sharedArray(Uint32Array, capacity + 1)
    this.referenceIds = sharedArray(Uint32Array, Math.ceil(byteLength / BYTES_PER_REFERENCE) + 16)
  }

  /** Belongs to the record that is added next. */
  addReference(id: number): void {
    if (this.referenceCount === this.referenceIds.length) {
      this.referenceIds = grown(kindOf(this.referenceIds), this.referenceIds, this.referenceCount * 2)
    }
    if (id > MAX_NARROW_ID) this.referenceIds = widened(this.referenceIds)
    this.referenceIds[this.referenceCount++] = id
  }

  dropPendingReferences(): void {
    this.referenceCount = this.referenceStarts[this.count]
  }

  addRecord(id: number, start: number, end: number, type: number): void {
    if (this.count === this.ids.length) this.grow(this.count * 2)
    if (id > MAX_NARROW_ID) this.ids = widened(this.ids)
    const row = this.count++
    this.ids[row] = id
    this.starts[row] = start
    this.ends[row] = end
    this.types[row] = type
    this.referenceStarts[row + 1] = this.referenceCount
  }

  finish(): RecordColumns {
    const { count } = this
    return {
      ids: this.ids.subarray(0, count),
      starts: this.starts.subarray(0, count),
      ends: this.ends.subarray(0, count),
      types: this.types.subarray(0, count),
      referenceStarts: this.referenceStarts.subarray(0, count + 1),
      referenceIds: this.referenceIds.subarray(0, this.referenceCount),
    }
  }

  private grow(capacity: number): void {
    this.ids = grown(kindOf(this.ids), this.ids, capacity)
    this.starts = grown(Uint32Array, this.starts, capacity)
    this.ends = grown(Uint32Array, this.ends, capacity)
    this.types = grown(Uint32Array, this.types, capacity)
    this.referenceStarts = grown(Uint32Array, this.referenceStarts, capacity + 1)
  }
}

/** The kind of array that holds the ids of all these. */
export function kindOf(...columns: IdColumn[]): ArrayKind<IdColumn> {
  return columns.some((column) => column instanceof Float64Array) ? Float64Array : Uint32Array
}

function widened(ids: IdColumn): IdColumn {
  return ids instanceof Float64Array ? ids : grown<IdColumn>(Float64Array, ids, ids.length)
}

const SHOWN_BYTES = 40

export function refuseLongRecord(bytes: Uint8Array, start: number, end: number): void {
  if (end - start <= MAX_RECORD_BYTES) return
  const opening = plainText(bytes, start, start + SHOWN_BYTES).replace(/[^ -~]/g, '?')
  throw limitError(`The record that starts ${opening}… is longer than ${megabytes(MAX_RECORD_BYTES)}`)
}

/** Runs after the scan. The quick scan allocates nothing for a record, so it need not check lengths itself. */
export function refuseLongRecords(bytes: Uint8Array, { starts, ends }: RecordColumns): void {
  if (bytes.length <= MAX_RECORD_BYTES) return
  for (let row = 0; row < starts.length; row++) refuseLongRecord(bytes, starts[row], ends[row])
}
