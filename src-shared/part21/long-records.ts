import { LONGEST_RECORD, megabytes, pastLimit } from '../common/limits'
import type { RecordColumns } from './record-table'
import { plainText } from './bytes'

const SHOWN_BYTES = 40

export function refuseLongRecord(bytes: Uint8Array, start: number, end: number): void {
  if (end - start <= LONGEST_RECORD) return
  const opening = plainText(bytes, start, start + SHOWN_BYTES).replace(/[^ -~]/g, '?')
  throw pastLimit(`The record that starts ${opening}… is longer than ${megabytes(LONGEST_RECORD)}`)
}

/** The quick scan takes no memory for a record, so it need not look at lengths as it goes. */
export function refuseLongRecords(bytes: Uint8Array, { starts, ends }: RecordColumns): void {
  if (bytes.length <= LONGEST_RECORD) return
  for (let row = 0; row < starts.length; row++) refuseLongRecord(bytes, starts[row], ends[row])
}
