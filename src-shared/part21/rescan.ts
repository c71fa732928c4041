import type { Span } from '../common/finding'
import { countAtMost } from '../common/search'
import * as B from './bytes'
import { sameByComparison, type SameRows } from './delta'
import { detectEncoding, DETECTION_REACH } from './encodings/detect-encoding'
import { keywordAt, scanFile, scopeOpeningEnd } from './file-scanner'
import type { RecordColumns } from './record-table'
import type { ScannedFile } from './scanned-file'
import { joined } from './shared-arrays'
import { StatementReader } from './statement-reader'

/** Replaces the bytes of a span. */
export interface ByteEdit extends Span {
  bytes: Uint8Array
}

export function editedBytes(bytes: Uint8Array, edit: ByteEdit): Uint8Array {
  return joined(Uint8Array, bytes.subarray(0, edit.start), edit.bytes, bytes.subarray(edit.end))
}

interface Rescanned {
  scanned: ScannedFile
  same: SameRows
}

/** What a full scan of the edited text would give, reading only the touched records where that is enough. */
export function rescan(old: ScannedFile, edit: ByteEdit): Rescanned {
  const bytes = editedBytes(old.bytes, edit)
  let { encoding } = old.strings
  const isRaw = (byte: number): boolean => byte >= 0x80
  const around = old.bytes.subarray(Math.max(0, edit.start - DETECTION_REACH), edit.end + DETECTION_REACH)
  if (!encoding.chosen && (edit.bytes.some(isRaw) || around.some(isRaw))) encoding = detectEncoding(bytes)
  const canSplice = !old.hasScopes && old.unlisted.length === 0
  const readsAlike = JSON.stringify(encoding) === JSON.stringify(old.strings.encoding)
  const partial = readsAlike && canSplice && rescanRecords(old, edit, bytes)
  if (partial) return partial
  const scanned = scanFile(bytes, encoding)
  return { scanned, same: sameByComparison(old, scanned) }
}

/** False when the edit reaches beyond the records of one section. */
function rescanRecords(old: ScannedFile, edit: ByteEdit, bytes: Uint8Array): Rescanned | false {
  const { starts, ends } = old.records
  const section = old.sections.find(({ start, end }) => start < edit.start && edit.end < end)
  if (!section || old.bytes[section.start - 1] !== B.SEMICOLON || keywordAt(old.bytes, section.end) !== 'ENDSEC')
    return false
  const firstAffected =
    old.lookaheads.find(({ start, end }) => start < edit.start && edit.start <= end)?.start ?? edit.start
  if (firstAffected < section.start) return false

  const firstRow = countAtMost(ends, firstAffected - 1)
  const from = Math.max(section.start, firstRow > 0 ? ends[firstRow - 1] : 0)
  const shift = bytes.length - old.bytes.length
  const reader = new StatementReader(bytes, old.strings, edit.bytes.length, old.types)
  reader.position = from
  for (;;) {
    const start = reader.skipTrivia()
    const to = start - shift
    const endRow = countAtMost(starts, to - 1)
    if (to > section.end || reader.findings.unlisted.length > 0) return false
    if (to >= edit.end && (to === section.end || starts[endRow] === to)) {
      const splice = { from, to, shift, firstRow, endRow }
      const scanned = {
        ...old,
        bytes,
        records: splicedRecords(old.records, reader.table.finish(), splice),
        types: reader.types.types,
        findings: splicedSpans(old.findings, reader.findings.listed, splice),
        lookaheads: splicedSpans(old.lookaheads, reader.lookaheads, splice),
        sections: old.sections.map((other) =>
          other === section ? { ...other, end: other.end + shift } : other.start > to ? shifted(other, shift) : other,
        ),
      }
      return { scanned, same: { head: firstRow, tail: starts.length - endRow } }
    }
    if (keywordAt(bytes, start) || scopeOpeningEnd(reader, start) >= 0) return false
    if (bytes[start] === B.HASH) reader.record()
    else reader.strayText()
  }
}

/** The old text from `from` to `to`, holding rows `firstRow` up to `endRow`, was read again. */
interface Splice {
  from: number
  to: number
  shift: number
  firstRow: number
  endRow: number
}

function shifted<Item extends Span>(item: Item, shift: number): Item {
  return { ...item, start: item.start + shift, end: item.end + shift }
}

function splicedSpans<Item extends Span>(old: Item[], fresh: Item[], { from, to, shift }: Splice): Item[] {
  const after = old.filter(({ start }) => start >= to).map((item) => shifted(item, shift))
  return [...old.filter(({ start }) => start < from), ...fresh, ...after]
}

function splicedRecords(old: RecordColumns, fresh: RecordColumns, { shift, firstRow, endRow }: Splice): RecordColumns {
  const pieces = (column: 'ids' | 'starts' | 'ends' | 'types' | 'referenceStarts'): ArrayLike<number>[] => [
    old[column].subarray(0, firstRow),
    fresh[column].subarray(0, fresh.ids.length),
    old[column].subarray(endRow),
  ]
  const [firstReference, endReference] = [old.referenceStarts[firstRow], old.referenceStarts[endRow]]
  const records: RecordColumns = {
    ids: joined(Float64Array, ...pieces('ids')),
    starts: joined(Uint32Array, ...pieces('starts')),
    ends: joined(Uint32Array, ...pieces('ends')),
    types: joined(Uint32Array, ...pieces('types')),
    referenceStarts: joined(Uint32Array, ...pieces('referenceStarts')),
    referenceIds: joined(
      Float64Array,
      old.referenceIds.subarray(0, firstReference),
      fresh.referenceIds,
      old.referenceIds.subarray(endReference),
    ),
  }
  const tail = firstRow + fresh.ids.length
  addTo(records.starts.subarray(tail), shift)
  addTo(records.ends.subarray(tail), shift)
  addTo(records.referenceStarts.subarray(firstRow, tail), firstReference)
  addTo(records.referenceStarts.subarray(tail), records.referenceIds.length - old.referenceIds.length)
  return records
}

function addTo(values: Uint32Array, amount: number): void {
  if (amount !== 0) for (let index = 0; index < values.length; index++) values[index] += amount
}
