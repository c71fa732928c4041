import { contains, type Span } from '../common/finding'
import { countAtMost } from '../common/search'
import * as B from './bytes'
import { sameByComparison, type SameRows } from './delta'
import { detectEncoding, DETECTION_REACH } from './encodings/detect-encoding'
import { findStartMarker, keywordAt, scanFile, scopeOpeningEnd } from './file-scanner'
import { kindOf, type RecordColumns } from './record-table'
import type { ScannedFile } from './scanned-file'
import { joined, spliced, splicedOffsets } from './shared-arrays'
import { StatementReader } from './statement-reader'

/** Replaces the bytes of a span. */
export interface ByteEdit extends Span {
  bytes: Uint8Array
}

export function editedBytes(bytes: Uint8Array, edit: ByteEdit): Uint8Array {
  return joined(Uint8Array, bytes.subarray(0, edit.start), edit.bytes, bytes.subarray(edit.end))
}

const ENDING = Uint8Array.from('ENDSEC;END-ISO-10303-21;', (character) => character.charCodeAt(0))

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
  const partial = readsAlike && canSplice && (rescanRecords(old, edit, bytes) || rescanHeader(old, edit, bytes))
  if (partial) return partial
  const scanned = scanFile(bytes, encoding)
  return { scanned, same: sameByComparison(old, scanned) }
}

/** False when the edit reaches beyond the records of one section. */
function rescanRecords(old: ScannedFile, edit: ByteEdit, bytes: Uint8Array): Rescanned | false {
  const { starts, ends } = old.records
  const section = old.sections.find(({ start, end }) => start < edit.start && edit.end < end)
  if (!section || !isOpenedByKeyword(old, section.start) || keywordAt(old.bytes, section.end) !== 'ENDSEC') return false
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

/** False unless the edit stays within one entity of a sound header, and the records are read as before. */
function rescanHeader(old: ScannedFile, edit: ByteEdit, bytes: Uint8Array): Rescanned | false {
  const dataStart = old.sections.at(0)?.start ?? 0
  const index = old.header.findIndex(({ parameters }) => contains(parameters, edit))
  const isBeforeData = old.header.every(({ start }) => start < dataStart) && isOpenedByKeyword(old, dataStart)
  const isSound = old.lookaheads.every(({ start }) => start >= dataStart) && old.anchors.length === 0
  if (index < 0 || !isBeforeData || !isSound || (old.records.starts.at(0) ?? dataStart) < dataStart) return false

  const shift = bytes.length - old.bytes.length
  const top = scanFile(joined(Uint8Array, bytes.subarray(0, dataStart + shift), ENDING), old.strings.encoding)
  const marker = findStartMarker(top.bytes)
  const endsAlike = top.header.at(index)?.parameters.end === old.header[index].parameters.end + shift
  const readsAlike = top.lookaheads.length === 0 && top.strings.allowsUtf8 === old.strings.allowsUtf8
  if (!endsAlike || !readsAlike || top.header.length !== old.header.length || marker < 0 || marker > edit.start)
    return false

  const splice = { from: 0, to: dataStart, shift, firstRow: 0, endRow: 0 }
  const scanned = {
    ...old,
    bytes,
    header: top.header,
    records: splicedRecords(old.records, top.records, splice),
    findings: splicedSpans(old.findings, top.findings, splice),
    lookaheads: splicedSpans(old.lookaheads, [], splice),
    sections: old.sections.map((section) => shifted(section, shift)),
  }
  return { scanned, same: { head: 0, tail: old.records.ids.length } }
}

function isOpenedByKeyword({ bytes, findings }: ScannedFile, sectionStart: number): boolean {
  const isSupplied = findings.some(({ code, start }) => code === 'missing-keyword' && start === sectionStart)
  return bytes[sectionStart - 1] === B.SEMICOLON && !isSupplied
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

/** A column that the edit leaves as it was is shared with the old version. */
function splicedRecords(old: RecordColumns, fresh: RecordColumns, { shift, firstRow, endRow }: Splice): RecordColumns {
  const [firstReference, endReference] = [old.referenceStarts[firstRow], old.referenceStarts[endRow]]
  const referenceStarts = fresh.referenceStarts.subarray(0, -1).map((start) => start + firstReference)
  const moreReferences = fresh.referenceIds.length - (endReference - firstReference)
  return {
    ids: spliced(kindOf(old.ids, fresh.ids), old.ids, firstRow, endRow, fresh.ids),
    starts: splicedOffsets(old.starts, firstRow, endRow, fresh.starts, shift),
    ends: splicedOffsets(old.ends, firstRow, endRow, fresh.ends, shift),
    types: spliced(Uint32Array, old.types, firstRow, endRow, fresh.types),
    referenceStarts: splicedOffsets(old.referenceStarts, firstRow, endRow, referenceStarts, moreReferences),
    referenceIds: spliced(
      kindOf(old.referenceIds, fresh.referenceIds),
      old.referenceIds,
      firstReference,
      endReference,
      fresh.referenceIds,
    ),
  }
}
