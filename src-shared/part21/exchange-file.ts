import { compareFindings, type Finding, type Span } from '../common/finding'
import { FindingList } from '../common/finding-list'
import type { OnProgress } from '../common/progress'
import { countAtMost } from '../common/search'
import type { FileHeader } from '../protocol/header'
import { lineageAfter, newLineage, type Lineage } from './delta'
import { detectEncoding } from './encodings/detect-encoding'
import { chosenEncoding } from './encodings/encoding'
import { scanFile } from './file-scanner'
import { parseSchemaIdentifier, summariseHeader, type SchemaIdentifier } from './header'
import { Lexer } from './lexer'
import { editedLineStarts, LineIndex, lineStarts } from './lines'
import {
  countByType,
  findRow,
  groupByType,
  groupUsers,
  link,
  NO_ROW,
  RowSet,
  type Links,
  type RowGroups,
} from './links'
import { forEachReference, type InstanceRecord } from './record'
import { RecordParser } from './record-parser'
import type { RecordColumns } from './record-table'
import type { RecordType } from './record-types'
import { regroupedUsers, relinked } from './relink'
import { rescan, type ByteEdit } from './rescan'
import type { ScannedFile } from './scanned-file'

/** An edit that spans more, as a change in several places may, is linked afresh. */
const MAX_RELINKED_ROWS = 10_000

/** Posting this to a worker shares its arrays, and its bytes too if they are in a SharedArrayBuffer. */
export interface ExchangeData extends ScannedFile {
  links: Links
  lineage: Lineage
  derived: Derived
}

/** Filled in when first needed. From then on it goes to other threads with the rest, and edits keep it up to date. */
interface Derived {
  typeCounts?: Uint32Array
  byType?: RowGroups
  users?: RowGroups
  lineStarts?: Uint32Array
}

/** Is told what is read of a file, apart from the ids and the types of its rows. */
export interface ReadListener {
  /** Its text, its place or what it refers to. */
  record(row: number): void
  users(row: number): void
  header(): void
  /** What every record refers to. */
  references(): void
  /** The bytes or the arrays themselves. */
  anything(): void
}

interface ReadOptions {
  /** The encoding of bytes outside ASCII. Without it it is worked out from them. */
  encoding?: string
  onProgress?: OnProgress
}

/** Indexes any bytes within the limits. What is wrong with them is in the result's `findings`. */
export function readExchangeFile(bytes: Uint8Array, { encoding, onProgress }: ReadOptions = {}): ExchangeFile {
  const scanned = scanFile(bytes, encoding ? chosenEncoding(encoding) : detectEncoding(bytes), onProgress)
  return new ExchangeFile({ ...scanned, links: link(scanned.records), lineage: newLineage(), derived: {} })
}

/**
 * One version of a Part 21 file; an edit gives a new one. A row is a record's place in the file, from 0, and is
 * valid for this version only. An id is the number after `#`.
 */
export class ExchangeFile {
  /** May hold types that no record has any more. */
  readonly types: readonly RecordType[]
  /** Counts the later records of a duplicated id too. `rowsOfType` and `usersOf` leave those out. */
  readonly rowCount: number
  private readonly records: RecordColumns
  private readonly summary: FileHeader
  private readonly identifiers: SchemaIdentifier[]
  private readonly duplicates: RowSet
  private readonly externals: ReadonlyMap<string, string>
  private readonly parser: RecordParser
  private scanner?: Lexer
  private lineIndex?: LineIndex
  private allFindings?: Finding[]

  constructor(
    private readonly index: ExchangeData,
    private readonly listener?: ReadListener,
  ) {
    this.records = index.records
    this.summary = summariseHeader(index.header)
    this.identifiers = this.summary.schemaIdentifiers.map(parseSchemaIdentifier)
    this.types = index.types
    this.rowCount = index.records.ids.length
    this.duplicates = new RowSet(index.links.duplicateRows)
    this.externals = new Map(index.externals.map(({ name, address }) => [name, address]))
    this.parser = new RecordParser(new Lexer(index.bytes, index.strings))
  }

  get data(): ExchangeData {
    this.listener?.anything()
    return this.index
  }

  get bytes(): Uint8Array {
    return this.data.bytes
  }

  get header(): FileHeader {
    this.listener?.header()
    return this.summary
  }

  get schemas(): SchemaIdentifier[] {
    this.listener?.header()
    return this.identifiers
  }

  get instanceCount(): number {
    return this.rowCount - this.duplicates.size
  }

  get encoding(): string {
    return this.index.strings.encoding.name
  }

  get lines(): LineIndex {
    const { bytes, derived } = this.data
    return (this.lineIndex ??= new LineIndex(bytes, this.encoding, (derived.lineStarts ??= lineStarts(bytes))))
  }

  /** Faults of syntax, duplicate ids and dangling references, in file order. */
  get findings(): Finding[] {
    if (this.allFindings) return this.allFindings
    const list = new FindingList()
    list.addAll(this.data.findings, this.data.unlisted)
    addLinkFindings(this, list)
    return (this.allFindings = list.listed.concat(list.summary((finding) => finding)).sort(compareFindings))
  }

  /** For a file that goes to several threads, each of which would else work out the groups and the lines again. */
  withAllDerived(): this {
    const { byType, users, bytes, data } = this
    Object.assign(data.derived, { byType, users, lineStarts: data.derived.lineStarts ?? lineStarts(bytes) })
    return this
  }

  edited(edit: ByteEdit): ExchangeFile {
    return new ExchangeFile(editedData(this.data, edit))
  }

  /** `NO_ROW` when there is no such instance. */
  rowOf(id: number): number {
    return findRow(this.index.links, this.records.ids, id)
  }

  idOf(row: number): number {
    return this.records.ids[row]
  }

  /** The record that holds an offset or ends at it, or `NO_ROW`. */
  rowAt(offset: number): number {
    const { starts, ends } = this.data.records
    const row = countAtMost(starts, offset) - 1
    return row >= 0 && offset <= ends[row] ? row : NO_ROW
  }

  spanOf(row: number): Span {
    this.listener?.record(row)
    return { start: this.records.starts[row], end: this.records.ends[row] }
  }

  isDuplicate(row: number): boolean {
    return this.duplicates.has(row)
  }

  /** An index into `types`. */
  typeIndexOf(row: number): number {
    return this.records.types[row]
  }

  typeOf(row: number): RecordType {
    return this.types[this.records.types[row]]
  }

  /** By index into `types`. */
  get typeCounts(): Uint32Array {
    return (this.index.derived.typeCounts ??= countByType(this.records, this.types.length, this.duplicates))
  }

  /** The indexes into `types` of those that have instances. */
  get usedTypes(): number[] {
    return [...this.types.keys()].filter((type) => this.typeCounts[type] > 0)
  }

  /** What `rowsOfType` gives, for all types. */
  get byType(): RowGroups {
    return (this.index.derived.byType ??= groupByType(this.records, this.typeCounts, this.duplicates))
  }

  rowsOfType(typeIndex: number): Int32Array {
    const { rows, starts } = this.byType
    return rows.subarray(starts[typeIndex], starts[typeIndex + 1])
  }

  /** What `referencesOf` gives, for all rows. */
  get references(): RowGroups {
    this.listener?.references()
    return { starts: this.records.referenceStarts, rows: this.index.links.referenceRows }
  }

  /** The rows that this one names, in order and with repeats. A dangling reference is `NO_ROW`. */
  referencesOf(row: number): Int32Array {
    this.listener?.record(row)
    const { referenceStarts } = this.records
    return this.index.links.referenceRows.subarray(referenceStarts[row], referenceStarts[row + 1])
  }

  /** What `usersOf` gives, for all rows. */
  get users(): RowGroups {
    this.listener?.anything()
    return this.userGroups
  }

  /** The rows that name this one, each once, in file order. */
  usersOf(row: number): Int32Array {
    this.listener?.users(row)
    const { rows, starts } = this.userGroups
    return rows.subarray(starts[row], starts[row + 1])
  }

  /** Where the REFERENCE section says that an id is to be found. */
  externalAddress(id: number): string | undefined {
    this.listener?.header()
    return this.externals.get(`#${id}`)
  }

  /** Decodes a record's values. Nothing is kept, so each call reads the bytes again. */
  record(row: number): InstanceRecord {
    this.listener?.record(row)
    const { ids, starts, ends } = this.records
    this.parser.begin(starts[row], ends[row])
    return this.parser.instance(ids[row])
  }

  /** Before the first token of a record, and limited to it. All callers share it. */
  lexerFor(row: number): Lexer {
    this.listener?.record(row)
    const lexer = (this.scanner ??= new Lexer(this.index.bytes, this.index.strings))
    lexer.end = this.records.starts[row]
    lexer.limit = this.records.ends[row]
    return lexer
  }

  private get userGroups(): RowGroups {
    return (this.index.derived.users ??= groupUsers(this.records, this.index.links, this.duplicates))
  }
}

/** Shares with the old version whatever the edit leaves as it was, and patches what is simple to patch. */
function editedData(old: ExchangeData, edit: ByteEdit): ExchangeData {
  const { scanned, same } = rescan(old, edit)
  const { bytes, records, types } = scanned
  const { typeCounts, byType, users, lineStarts } = old.derived
  const lineage = lineageAfter(old.lineage, { ...same, headBytes: edit.start, tailBytes: old.bytes.length - edit.end })
  const shift = bytes.length - old.bytes.length
  const derived: Derived = { lineStarts: lineStarts && editedLineStarts(lineStarts, edit, shift, bytes) }
  if (records.ids !== old.records.ids) return { ...scanned, links: link(records), lineage, derived }

  if (records.types === old.records.types && types.length === old.types.length)
    Object.assign(derived, { typeCounts, byType })
  if (records.referenceIds === old.records.referenceIds && records.referenceStarts === old.records.referenceStarts)
    return { ...scanned, links: old.links, lineage, derived: { ...derived, users } }

  const end = records.ids.length - same.tail
  if (end - same.head > MAX_RELINKED_ROWS) return { ...scanned, links: link(records), lineage, derived }
  const splice = { firstRow: same.head, oldEnd: end, newEnd: end }
  const links = relinked(old.links, old.records, records, splice)
  derived.users = users && regroupedUsers(users, old, { records, links }, splice)
  return { ...scanned, links, lineage, derived }
}

/** The faults that show only once every id is known. They need no schema. */
function addLinkFindings(file: ExchangeFile, findings: FindingList): void {
  const { duplicateRows, danglingRows } = file.data.links
  for (const row of duplicateRows) {
    const instance = file.idOf(row)
    const message = `#${instance} is defined more than once. The first definition is used, and this one is ignored.`
    const { start, end } = file.spanOf(row)
    findings.add({ severity: 'error', kind: 'syntax', code: 'duplicate-id', instance, message, start, end })
  }

  for (const row of danglingRows) {
    const { id: instance, parts } = file.record(row)
    for (const { parameters } of parts) {
      forEachReference(parameters, (id, { start, end }) => {
        if (file.rowOf(id) !== NO_ROW || file.externalAddress(id) !== undefined) return
        const message = `#${instance} refers to #${id}, which is not in the file.`
        findings.add({
          severity: 'error',
          kind: 'structure',
          code: 'dangling-reference',
          instance,
          message,
          start,
          end,
        })
      })
    }
  }
}
