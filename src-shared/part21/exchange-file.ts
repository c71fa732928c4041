import { compareFindings, type Finding, type Span } from '../common/finding'
import { FindingList } from '../common/finding-list'
import type { OnProgress } from '../common/progress'
import { countAtMost } from '../common/search'
import { lineageAfter, newLineage, type Lineage } from './delta'
import { detectEncoding } from './encodings/detect-encoding'
import { chosenEncoding } from './encodings/encoding'
import { scanFile } from './file-scanner'
import { parseSchemaIdentifier, summariseHeader, type Header, type SchemaIdentifier } from './header'
import { Lexer } from './lexer'
import { LineIndex } from './lines'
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
import type { RecordType } from './record-types'
import { rescan, type ByteEdit } from './rescan'
import type { ScannedFile } from './scanned-file'

/** Posting this to a worker shares its arrays, and its bytes too if they are in a SharedArrayBuffer. */
export interface ExchangeData extends ScannedFile {
  links: Links
  lineage: Lineage
}

interface ReadOptions {
  /** The encoding of bytes outside ASCII. Without it it is worked out from them. */
  encoding?: string
  onProgress?: OnProgress
}

/** Indexes any bytes within the limits. What is wrong with them is in the result's `findings`. */
export function readExchangeFile(bytes: Uint8Array, { encoding, onProgress }: ReadOptions = {}): ExchangeFile {
  const scanned = scanFile(bytes, encoding ? chosenEncoding(encoding) : detectEncoding(bytes), onProgress)
  return new ExchangeFile({ ...scanned, links: link(scanned.records), lineage: newLineage() })
}

/**
 * One version of a Part 21 file; an edit gives a new one. A row is a record's place in the file, from 0, and is
 * valid for this version only. An id is the number after `#`.
 */
export class ExchangeFile {
  readonly bytes: Uint8Array
  readonly header: Header
  readonly schemas: SchemaIdentifier[]
  /** May hold types that no record has any more. */
  readonly types: readonly RecordType[]
  /** Counts the later records of a duplicated id too. `rowsOfType` and `usersOf` leave those out. */
  readonly rowCount: number
  private readonly duplicates: RowSet
  private readonly externals: ReadonlyMap<string, string>
  private readonly parser: RecordParser
  private counts?: Uint32Array
  private byType?: RowGroups
  private users?: RowGroups
  private lineIndex?: LineIndex
  private allFindings?: Finding[]

  constructor(readonly data: ExchangeData) {
    this.bytes = data.bytes
    this.header = summariseHeader(data.header)
    this.schemas = this.header.schemaIdentifiers.map(parseSchemaIdentifier)
    this.types = data.types
    this.rowCount = data.records.ids.length
    this.duplicates = new RowSet(data.links.duplicateRows)
    this.externals = new Map(data.externals.map(({ name, address }) => [name, address]))
    this.parser = new RecordParser(new Lexer(data.bytes, data.strings))
  }

  get instanceCount(): number {
    return this.rowCount - this.duplicates.size
  }

  get encoding(): string {
    return this.data.strings.encoding.name
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.bytes, this.encoding))
  }

  /** Faults of syntax, duplicate ids and dangling references, in file order. */
  get findings(): Finding[] {
    if (this.allFindings) return this.allFindings
    const list = new FindingList()
    list.addAll(this.data.findings, this.data.unlisted)
    addLinkFindings(this, list)
    return (this.allFindings = list.listed.concat(list.summary((finding) => finding)).sort(compareFindings))
  }

  edited(edit: ByteEdit): ExchangeFile {
    const { scanned, same } = rescan(this.data, edit)
    const lineage = lineageAfter(this.data.lineage, same)
    return new ExchangeFile({ ...scanned, links: link(scanned.records), lineage })
  }

  /** `NO_ROW` when there is no such instance. */
  rowOf(id: number): number {
    return findRow(this.data.links, this.data.records.ids, id)
  }

  idOf(row: number): number {
    return this.data.records.ids[row]
  }

  /** The record that holds an offset or ends at it, or `NO_ROW`. */
  rowAt(offset: number): number {
    const row = countAtMost(this.data.records.starts, offset) - 1
    return row >= 0 && offset <= this.data.records.ends[row] ? row : NO_ROW
  }

  spanOf(row: number): Span {
    return { start: this.data.records.starts[row], end: this.data.records.ends[row] }
  }

  isDuplicate(row: number): boolean {
    return this.duplicates.has(row)
  }

  /** An index into `types`. */
  typeIndexOf(row: number): number {
    return this.data.records.types[row]
  }

  typeOf(row: number): RecordType {
    return this.types[this.data.records.types[row]]
  }

  /** By index into `types`. */
  get typeCounts(): Uint32Array {
    return (this.counts ??= countByType(this.data.records, this.types.length, this.duplicates))
  }

  /** The indexes into `types` of those that have instances. */
  get usedTypes(): number[] {
    return [...this.types.keys()].filter((type) => this.typeCounts[type] > 0)
  }

  rowsOfType(typeIndex: number): Int32Array {
    this.byType ??= groupByType(this.data.records, this.typeCounts, this.duplicates)
    return this.byType.rows.subarray(this.byType.starts[typeIndex], this.byType.starts[typeIndex + 1])
  }

  /** The rows that this one names, in order and with repeats. A dangling reference is `NO_ROW`. */
  referencesOf(row: number): Int32Array {
    const { referenceStarts } = this.data.records
    return this.data.links.referenceRows.subarray(referenceStarts[row], referenceStarts[row + 1])
  }

  /** The rows that name this one, each once, in file order. */
  usersOf(row: number): Int32Array {
    this.users ??= groupUsers(this.data.records, this.data.links, this.duplicates)
    return this.users.rows.subarray(this.users.starts[row], this.users.starts[row + 1])
  }

  /** Where the REFERENCE section says that an id is to be found. */
  externalAddress(id: number): string | undefined {
    return this.externals.get(`#${id}`)
  }

  /** Decodes a record's values. Nothing is kept, so each call reads the bytes again. */
  record(row: number): InstanceRecord {
    const { ids, starts, ends } = this.data.records
    this.parser.begin(starts[row], ends[row])
    return this.parser.instance(ids[row])
  }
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
