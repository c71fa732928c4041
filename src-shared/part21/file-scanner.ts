import type { Span } from '../common/finding'
import { MAX_OTHER_STATEMENTS, limitError } from '../common/limits'
import type { OnProgress } from '../common/progress'
import { counted } from '../common/wording'
import * as B from './bytes'
import type { Encoding } from './encodings/encoding'
import { checkHeader, summariseHeader, type HeaderEntity } from './header'
import { refuseLongRecords } from './record-table'
import type { Anchor, DataSection, ExternalReference, ScannedFile } from './scanned-file'
import { isRecordStart, nextStatementStart, StatementReader } from './statement-reader'
import type { StringRules } from './strings'

const START = 'ISO-10303-21'
const END = 'END-ISO-10303-21'
const KEYWORDS = [START, END, 'HEADER', 'ANCHOR', 'REFERENCE', 'DATA', 'SIGNATURE', 'ENDSEC', 'ENDSCOPE'] as const
type Keyword = (typeof KEYWORDS)[number]
type Section = 'HEADER' | 'ANCHOR' | 'REFERENCE' | 'DATA'

const BYTES_BETWEEN_REPORTS = 1 << 22
/** How far a mail header or a banner may push the start of the file. */
export const MAX_PREAMBLE_LENGTH = 1 << 16

export function scanFile(bytes: Uint8Array, encoding: Encoding, onProgress?: OnProgress): ScannedFile {
  return new FileScanner(bytes, { encoding, allowsUtf8: false }).scan(onProgress)
}

export function keywordAt(bytes: Uint8Array, at: number): Keyword | undefined {
  return KEYWORDS.find((keyword) => B.matchWord(bytes, at, keyword) >= 0)
}

/** The offset after `#1=&SCOPE` if that stands at `at`, else -1. */
export function scopeOpeningEnd({ bytes, lexer }: StatementReader, at: number): number {
  if (!isRecordStart(bytes, at)) return -1
  return B.matchWord(bytes, lexer.skipTrivia(bytes.indexOf(B.EQUALS, at) + 1, bytes.length), '&SCOPE')
}

/** Where `ISO-10303-21;` stands near the top of the text, or -1. */
export function findStartMarker(bytes: Uint8Array): number {
  for (let at = 0; at < Math.min(bytes.length, MAX_PREAMBLE_LENGTH); at++) {
    const end = B.matchWord(bytes, at, START)
    if (end >= 0 && bytes[at - 1] !== B.MINUS && bytes[B.skipBlanks(bytes, end)] === B.SEMICOLON) return at
  }
  return -1
}

const isFiller = (byte: number): boolean => B.isPadding(byte) || B.isBlank(byte)

/** Walks the sections of a file, and supplies the keywords that it lacks. */
class FileScanner {
  private readonly reader: StatementReader
  private section: Section | null = null
  private readonly seen = new Set<Keyword>()
  private headerPlace: Span = { start: 0, end: 0 }
  private readonly header: HeaderEntity[] = []
  private readonly sections: DataSection[] = []
  private readonly anchors: Anchor[] = []
  private readonly externals: ExternalReference[] = []
  private readonly openScopes: { id: number; start: number }[] = []
  private hasScopes = false

  constructor(
    private readonly bytes: Uint8Array,
    private readonly strings: StringRules,
  ) {
    this.reader = new StatementReader(bytes, strings, bytes.length)
  }

  scan(onProgress?: OnProgress): ScannedFile {
    const { reader, bytes, strings, header, sections, anchors, externals } = this
    this.skipPreamble()
    let nextReport = BYTES_BETWEEN_REPORTS
    while (reader.skipTrivia() < bytes.length) {
      const start = reader.position
      if (start >= nextReport) {
        onProgress?.(start / bytes.length)
        nextReport = start + BYTES_BETWEEN_REPORTS
      }
      if (this.section === 'DATA') reader.quickRecords(nextReport)
      if (reader.position === start) this.statement(start)
      this.refuseManyStatements()
    }
    this.finish()
    const { lookaheads } = reader
    const { listed: findings, unlisted } = reader.findings
    const [records, types, hasScopes] = [reader.table.finish(), reader.types.types, this.hasScopes]
    refuseLongRecords(bytes, records)
    const parts = { header, sections, anchors, externals, records, types }
    return { bytes, strings, ...parts, findings, unlisted, lookaheads, hasScopes }
  }

  private refuseManyStatements(): void {
    const { header, sections, anchors, externals, openScopes } = this
    const count = header.length + sections.length + anchors.length + externals.length + openScopes.length
    if (count <= MAX_OTHER_STATEMENTS) return
    throw limitError(`The file has more than ${counted(MAX_OTHER_STATEMENTS, 'statement')} besides its records`)
  }

  private skipPreamble(): void {
    const { reader, bytes } = this
    reader.position = B.byteOrderMarkLength(bytes)
    if (reader.position > 0) {
      reader.report('byte-order-mark', 3, 3, `The file starts with a byte order mark. It should start with ${START};`)
    }
    const start = reader.skipTrivia()
    const marker = findStartMarker(bytes)
    if (keywordAt(bytes, start) === START) return
    if (marker > start) {
      reader.report('text-outside-file', start, marker, `The text before ${START}; is ignored.`)
      reader.position = marker
    } else reader.report('missing-keyword', start, start, `The file should start with ${START};`)
  }

  private statement(start: number): void {
    const { reader, bytes } = this
    const byte = bytes[start]
    const keyword = keywordAt(bytes, start)
    if (keyword) this.keyword(keyword, start)
    else if (this.section === 'ANCHOR' && byte === B.LESS) this.anchor()
    else if (this.section === 'REFERENCE' && (byte === B.HASH || byte === B.AT)) this.externalReference()
    else if (byte === B.HASH && (this.section === 'DATA' || isRecordStart(bytes, start))) this.record(start)
    else if (B.isPadding(byte) && bytes.subarray(start).every(isFiller)) this.padding(start)
    else if (this.seen.has(END) && this.section === null) this.trailingText(start)
    else if (!this.seen.has('DATA') && (B.isUpper(byte) || B.isLower(byte) || byte === B.BANG)) this.headerEntity(start)
    else reader.strayText()
  }

  private keyword(keyword: Keyword, start: number): void {
    const { reader, bytes } = this
    const end = B.matchWord(bytes, start, keyword)
    if (keyword === 'ENDSCOPE') {
      const scope = this.openScopes.pop()
      return scope ? reader.record(scope.id) : reader.strayText()
    }
    if (bytes.subarray(start, end).some(B.isLower)) {
      reader.report('keyword-case', start, end, `${keyword} must be written in upper case.`)
    }
    const repeated = (keyword === START || keyword === 'HEADER') && this.seen.has(keyword)
    if (repeated || (keyword === 'ENDSEC' && this.section === null)) {
      const problem = repeated ? 'stands here a second time' : 'has no section to end'
      reader.report('misplaced-keyword', start, end, `${keyword} ${problem}.`)
    }
    this.closeSection(start, keyword === 'ENDSEC')
    this.seen.add(keyword)
    if (keyword === 'SIGNATURE') return this.signature(start, end)
    if (keyword === 'DATA' && bytes[reader.lexer.skipTrivia(end, bytes.length)] === B.OPEN) return this.namedData()

    reader.position = end
    if (bytes[reader.skipTrivia()] === B.SEMICOLON) reader.position++
    else reader.report('missing-semicolon', start, end, `A semicolon is missing after ${keyword}.`)
    if (keyword === 'HEADER') this.headerPlace = { start, end }
    if (keyword !== START && keyword !== END && keyword !== 'ENDSEC') this.openSection(keyword, reader.position)
  }

  private openSection(section: Section, start: number, name: string | null = null, schema: string | null = null): void {
    this.section = section
    this.seen.add(section)
    if (section === 'DATA') this.sections.push({ start, end: this.bytes.length, name, schema })
  }

  private closeSection(at: number, hasEndsec: boolean): void {
    if (this.section === null) return
    if (!hasEndsec) this.reader.report('missing-keyword', at, at, `ENDSEC; is missing at the end of ${this.section}.`)
    if (this.section === 'DATA') this.sections[this.sections.length - 1].end = at
    this.section = null
  }

  private supplySection(section: Section, at: number): void {
    if (this.section === section) return
    this.closeSection(at, false)
    this.reader.report('missing-keyword', at, at, `${section}; is missing before this.`)
    this.openSection(section, at)
  }

  private entity(title: string): HeaderEntity | undefined {
    const { parser } = this.reader
    const parsed = this.reader.statement(title, () => ({ part: parser.part(), end: parser.terminator() }))
    return parsed && { ...parsed.part, damaged: parser.damaged }
  }

  private headerEntity(start: number): void {
    this.supplySection('HEADER', start)
    const entity = this.entity('the header')
    if (!entity) return
    this.header.push(entity)
    if (entity.name === 'file_description') {
      this.strings.allowsUtf8 = parseInt(summariseHeader([entity]).implementationLevel) >= 4
    }
  }

  private namedData(): void {
    const values = this.entity('DATA')?.parameters.value ?? []
    const [name, schemas] = [values.at(0), values.at(1)]
    const schema = schemas?.kind === 'list' ? schemas.value.at(0) : undefined
    const [nameText, schemaText] = [name, schema].map((value) => (value?.kind === 'string' ? value.value : null))
    this.openSection('DATA', this.reader.position, nameText, schemaText)
  }

  private record(start: number): void {
    const { reader, bytes } = this
    this.supplySection('DATA', start)
    const scopeStart = scopeOpeningEnd(reader, start)
    if (scopeStart < 0) return reader.record()
    reader.lexer.seek(start, bytes.length)
    this.openScopes.push({ id: reader.lexer.number, start })
    this.hasScopes = true
    reader.position = scopeStart
  }

  private anchor(): void {
    const { parser, lexer } = this.reader
    const anchor = this.reader.statement('an anchor', () => {
      const name = lexer.text
      parser.expect('resource', 'Expected the name of an anchor')
      parser.expect('=', 'Expected =')
      const value = parser.parameter()
      while (parser.at('{')) {
        // A tag's name is the one keyword that may be in lower case.
        const { report } = lexer
        lexer.report = undefined
        lexer.next()
        lexer.report = report
        parser.expect('keyword', 'Expected the name of a tag')
        parser.expect(':', 'Expected a colon')
        parser.parameter()
        parser.expect('}', 'Expected }')
      }
      return { name, value, end: parser.terminator() }
    })
    if (anchor) this.anchors.push({ name: anchor.name, value: anchor.value })
  }

  private externalReference(): void {
    const { reader } = this
    const { parser, lexer } = reader
    const start = reader.position
    const entry = reader.statement('a reference', () => {
      const name = parser.at('reference') ? `#${lexer.number}` : lexer.text
      lexer.next()
      parser.expect('=', 'Expected =')
      const address = lexer.text
      parser.expect('resource', 'Expected an address in < >')
      return { name, address, end: parser.terminator() }
    })
    if (!entry || parser.damaged) return
    const { name, address, end } = entry
    this.externals.push({ name, address })
    reader.report(
      'external-unchecked',
      start,
      end,
      `${name} is in another file, ${address}, which is not read or checked.`,
    )
  }

  private signature(start: number, keywordEnd: number): void {
    const { reader, bytes } = this
    reader.report('signature-unchecked', start, keywordEnd, 'The file is signed. The signature is not verified.')
    for (let at = keywordEnd; at < bytes.length; at++) {
      const end = B.matchWord(bytes, at, 'ENDSEC')
      if (end < 0 || bytes[B.skipBlanks(bytes, end)] !== B.SEMICOLON) continue
      reader.position = B.skipBlanks(bytes, end) + 1
      return
    }
    reader.report('missing-keyword', start, keywordEnd, 'ENDSEC; is missing at the end of SIGNATURE.')
    reader.position = bytes.length
  }

  private padding(start: number): void {
    const end = (this.reader.position = this.bytes.length)
    this.reader.report('text-outside-file', start, end, 'The NUL or Ctrl-Z bytes at the end of the file are ignored.')
  }

  private trailingText(start: number): void {
    this.reader.position = nextStatementStart(this.bytes, start)
    this.reader.report('text-outside-file', start, this.reader.position, `The text after ${END}; is ignored.`)
  }

  private finish(): void {
    const { reader, bytes } = this
    const end = bytes.length
    for (const { id, start } of this.openScopes) {
      reader.report('damaged-record', start, start + 1, `The scope of #${id} has no ENDSCOPE, so #${id} is lost.`)
    }
    if (!reader.cutOff && (this.section !== null || !this.seen.has('DATA')) && !this.seen.has(END)) {
      reader.report('truncated', end, end, `The file ends without ENDSEC; and ${END}; It was probably cut off.`)
    } else if (!reader.cutOff && !this.seen.has(END)) {
      reader.report('missing-keyword', end, end, `The file should end with ${END};`)
    }
    checkHeader(this.header, this.headerPlace, reader.report)
  }
}
