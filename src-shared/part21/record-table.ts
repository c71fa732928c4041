import { MAX_RECORD_BYTES, megabytes, limitError } from '../common/limits'
import { plainText } from './bytes'
import { grown, sharedArray } from './shared-arrays'

/** The records of a file in the order written, one row each, as parallel arrays. */
export interface RecordColumns {
  ids: Float64Array
  starts: Uint32Array
  ends: Uint32Array
  /** Indexes into the file's record types. */
  types: Uint32Array
  /** Row r names `referenceIds[referenceStarts[r]]` up to `referenceIds[referenceStarts[r + 1]]`. */
  referenceStarts: Uint32Array
  referenceIds: Float64Array
}

// Untouched pages cost nothing, so the first guess is generous and growing is rare.
const BYTES_PER_RECORD = 32
const BYTES_PER_REFERENCE = 16

export class RecordTableBuilder {
  count = 0
  referenceCount = 0
  private ids: Float64Array
  private starts: Uint32Array
  private ends: Uint32Array
  private types: Uint32Array
  private referenceStarts: Uint32Array
  private referenceIds: Float64Array

  constructor(byteLength: number) {
    const capacity = Math.ceil(byteLength / BYTES_PER_RECORD) + 16
    this.ids = sharedArray(Float64Array, capacity)
    this.starts = sharedArray(Uint32Array, capacity)
    this.ends = sharedArray(Uint32Array, capacity)
    this.types = sharedArray(Uint32Array, capacity)
    this.referenceStarts = sharedArray(Uint32Array, capacity + 1)
    this.referenceIds = sharedArray(Float64Array, Math.ceil(byteLength / BYTES_PER_REFERENCE) + 16)
  }

  /** Belongs to the record that is added next. */
  addReference(id: number): void {
    if (this.referenceCount === this.referenceIds.length) {
      this.referenceIds = grown(Float64Array, this.referenceIds, this.referenceCount * 2)
    }
    this.referenceIds[this.referenceCount++] = id
  }

  dropPendingReferences(): void {
    this.referenceCount = this.referenceStarts[this.count]
  }

  addRecord(id: number, start: number, end: number, type: number): void {
    if (this.count === this.ids.length) this.grow(this.count * 2)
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
    this.ids = grown(Float64Array, this.ids, capacity)
    this.starts = grown(Uint32Array, this.starts, capacity)
    this.ends = grown(Uint32Array, this.ends, capacity)
    this.types = grown(Uint32Array, this.types, capacity)
    this.referenceStarts = grown(Uint32Array, this.referenceStarts, capacity + 1)
  }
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
