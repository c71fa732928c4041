import type { Finding, Span } from '../common/finding'
import { FindingList } from '../common/finding-list'
import { MAX_RECORD_BYTES } from '../common/limits'
import { shortened } from '../common/wording'
import * as B from './bytes'
import { FAULT_SEVERITIES, type FaultCode, type ReportFault } from './faults'
import { HEADER_ENTITY_NAMES } from './header'
import { Lexer } from './lexer'
import { quickScan } from './quick-scan'
import { forEachReference } from './record'
import { RecordParser } from './record-parser'
import { RecordTableBuilder, refuseLongRecord } from './record-table'
import { isInOrder, RecordTypeTable, type RecordType } from './record-types'
import type { StringRules } from './strings'
import { Words } from './words'

/** Reads single statements into the record table, recovering from damage. It knows nothing of sections. */
export class StatementReader {
  position = 0
  readonly findings = new FindingList()
  /** For each damaged statement, all the text that decided how it was read. An edit in there reads it again. */
  readonly lookaheads: Span[] = []
  /** True once the file has been reported to end inside a statement. */
  cutOff = false
  readonly table: RecordTableBuilder
  readonly types: RecordTypeTable
  readonly lexer: Lexer
  readonly parser: RecordParser
  /** The findings of the latest attempt to parse a statement. */
  private recent = new FindingList()
  private nextSemicolon = -1
  private readonly words: Words

  constructor(
    readonly bytes: Uint8Array,
    strings: StringRules,
    expectedLength: number,
    knownTypes: readonly RecordType[] = [],
  ) {
    this.table = new RecordTableBuilder(expectedLength)
    this.types = new RecordTypeTable(knownTypes)
    this.words = new Words(bytes)
    this.lexer = new Lexer(bytes, strings)
    this.parser = new RecordParser(this.lexer)
  }

  readonly report: ReportFault = (...fault) => this.findings.add(findingOf(...fault))
  private readonly reportInStatement: ReportFault = (...fault) => this.recent.add(findingOf(...fault))

  /** Moves to the start of the next statement. */
  skipTrivia(): number {
    const { lexer } = this
    lexer.report = this.report
    this.position = lexer.skipTrivia(this.position, this.bytes.length)
    lexer.report = undefined
    return this.position
  }

  /** Reads well-formed records up to about `limit`, for as long as nothing else stands between them. */
  quickRecords(limit: number): void {
    const { bytes, words, table, types } = this
    let at = this.position
    while (at < limit && bytes[at] === B.HASH) {
      const end = quickScan(bytes, words, at, table, types)
      if (end < 0) break
      at = B.skipBlanks(bytes, end)
    }
    table.dropPendingReferences()
    this.position = at
  }

  /** Reads the record at the position. One that starts at ENDSCOPE is given the id that opened the scope. */
  record(scopeId?: number): void {
    const { lexer, table, findings } = this
    const start = this.position
    if (scopeId === undefined && lexer.seek(start, this.bytes.length) !== 'reference') return this.strayText()
    const id = scopeId ?? lexer.number
    const record = this.parsed(`#${id}`, () => this.parser.instance(id))
    if (!record) return

    const names = record.parts.map(({ name }) => name)
    if (id === 0) this.reportInStatement('zero-id', start, start + 2, 'Ids start at #1, so #0 is not allowed.')
    if (!isInOrder(names)) {
      const { start, end } = record.parts[0]
      this.reportInStatement(
        'complex-order',
        start,
        end,
        'The parts of a complex instance must be in alphabetical order.',
      )
    }
    for (const { parameters } of record.parts) forEachReference(parameters, (target) => table.addReference(target))
    table.addRecord(id, start, this.position, this.types.typeOf(names, record.complex))

    // A long list with one repeated misspelling, such as a small e, would otherwise give thousands of findings.
    const warned = new Set<string>(record.damaged ? ['keyword-case'] : [])
    for (const finding of this.recent.listed) {
      if (!warned.has(finding.code)) findings.add({ ...finding, instance: id })
      if (finding.severity === 'warning') warned.add(finding.code)
    }
    findings.addAll(
      [],
      this.recent.unlisted.filter(({ first }) => first.severity === 'error'),
    )
  }

  /** Reads a statement that is no record. */
  statement<Parsed extends { end: number }>(title: string, parse: () => Parsed): Parsed | undefined {
    const parsed = this.parsed(title, parse)
    if (parsed) this.findings.addAll(this.recent.listed, this.recent.unlisted)
    return parsed
  }

  /**
   * Parses the statement at the position. If it is damaged, finds where it ends and parses it again within those
   * bounds, so that it cannot swallow its neighbours. Gives nothing for one that the end of the file cuts off.
   */
  private parsed<Parsed extends { end: number }>(title: string, parse: () => Parsed): Parsed | undefined {
    const { bytes, parser, lexer } = this
    const start = this.position
    const attempt = (limit: number, strict: boolean): Parsed => {
      this.recent = new FindingList()
      lexer.report = this.reportInStatement
      parser.begin(start, limit, strict)
      const parsed = parse()
      lexer.report = undefined
      this.position = parsed.end
      return parsed
    }

    this.refuseEndlessStatement(start)
    const parsed = attempt(Math.min(bytes.length, start + MAX_RECORD_BYTES), true)
    if (!parser.damaged) return parsed
    const next = nextStatementStart(bytes, start)
    const end = damagedStatementEnd(bytes, start, next)
    this.noteLookahead(start, next, parser.reach)
    refuseLongRecord(bytes, start, end)
    if (next < bytes.length || bytes[end - 1] === B.SEMICOLON) return attempt(end, false)

    this.report(
      'truncated',
      start,
      end,
      `The file ends in the middle of ${title}, which is lost. It was probably cut off.`,
    )
    this.cutOff = true
    this.position = next
    return undefined
  }

  /** Reports and passes whatever stands where a statement should. */
  strayText(): void {
    const { bytes } = this
    const start = this.position
    if (bytes[start] === B.SEMICOLON) {
      this.report('stray-semicolon', start, ++this.position, 'This semicolon ends nothing.')
      return
    }
    this.position = nextStatementStart(bytes, start)
    const end = damagedStatementEnd(bytes, start, this.position)
    const isComment = bytes[start] === B.SLASH && bytes[start + 1] === B.STAR
    this.noteLookahead(start, this.position, isComment ? bytes.length : end)
    const text = shortened(B.plainText(bytes, start, Math.min(end, start + 99)).replace(/[^ -~]/g, '?'), 40)
    if (isComment) this.report('unclosed-comment', start, start + 2, 'This comment is never closed with */.')
    else this.report('stray-text', start, end, `Expected a record such as #1=NAME(…); but found ${text}`)
  }

  /** Refuses an overlong statement before its values can fill the heap. */
  private refuseEndlessStatement(start: number): void {
    const { bytes } = this
    if (bytes.length - start <= MAX_RECORD_BYTES) return
    if (this.nextSemicolon < start) {
      const found = bytes.indexOf(B.SEMICOLON, start)
      this.nextSemicolon = found < 0 ? bytes.length : found
    }
    if (this.nextSemicolon - start < MAX_RECORD_BYTES) return
    refuseLongRecord(bytes, start, damagedStatementEnd(bytes, start, nextStatementStart(bytes, start)))
  }

  private noteLookahead(start: number, next: number, reach: number): void {
    // A file with findings past the limit is read afresh after each edit.
    if (this.findings.unlisted.length > 0) return
    // Finding the next statement read its first word and what follows that.
    let end = next + 1
    while (B.isNameByte(this.bytes[end]) || B.isBlank(this.bytes[end]) || this.bytes[end] === B.MINUS) end++
    this.lookaheads.push({ start, end: Math.max(reach, end + 1) })
  }
}

function findingOf(code: FaultCode, start: number, end: number, message: string): Finding {
  return { severity: FAULT_SEVERITIES[code], kind: 'syntax', code, message, start, end }
}

const STATEMENT_WORDS = ['ENDSEC', 'DATA', 'HEADER', 'END-ISO-10303-21', 'ENDSCOPE', ...HEADER_ENTITY_NAMES].map(
  (word) => word.toUpperCase(),
)

/** True where `#12=` stands. */
export function isRecordStart(bytes: Uint8Array, start: number): boolean {
  if (bytes[start] !== B.HASH || !B.isDigit(bytes[start + 1])) return false
  let at = start + 1
  while (B.isDigit(bytes[at])) at++
  return bytes[B.skipBlanks(bytes, at)] === B.EQUALS
}

/**
 * Where reading resumes after a damaged statement that begins at `start`. Apostrophes are ignored, since a lost one
 * turns every later string inside out.
 */
export function nextStatementStart(bytes: Uint8Array, start: number): number {
  let afterBreak = false
  for (let at = start + 1; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === B.HASH && isRecordStart(bytes, at)) return at
    if (afterBreak && isStatementWord(bytes, at)) return at
    afterBreak = byte === B.SEMICOLON || B.isLineBreak(byte) || (afterBreak && B.isBlank(byte))
  }
  return bytes.length
}

function isStatementWord(bytes: Uint8Array, start: number): boolean {
  if (!B.isNameByte(bytes[start])) return false
  return STATEMENT_WORDS.some((word) => {
    const end = B.matchWord(bytes, start, word)
    if (end < 0) return false
    const next = bytes[B.skipBlanks(bytes, end)]
    return next === B.SEMICOLON || next === B.OPEN || word.startsWith('END')
  })
}

/** Where the damaged statement itself ends, without the blanks and comments that lead to the next. */
function damagedStatementEnd(bytes: Uint8Array, start: number, next: number): number {
  let end = next
  for (;;) {
    while (end > start + 1 && B.isBlank(bytes[end - 1])) end--
    if (bytes[end - 1] !== B.SLASH || bytes[end - 2] !== B.STAR) return end
    let open = end - 4
    while (open > start && !(bytes[open] === B.SLASH && bytes[open + 1] === B.STAR)) open--
    if (open <= start) return end
    end = open
  }
}
