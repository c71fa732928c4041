import { MAX_LIST_DEPTH } from '../common/limits'
import { shortened } from '../common/wording'
import * as B from './bytes'
import type { Lexer, Token } from './lexer'
import type { InstanceRecord, ListParameter, Parameter, RecordPart } from './record'

/** Builds the values of one record from the lexer's position on. Whatever is wrong, it returns what it could read. */
export class RecordParser {
  damaged = false
  /** The furthest offset that had been looked at when damage was first met. */
  reach = 0
  /** Gives up at the first damage, for a caller that does not yet know where the record ends. */
  private strict = false
  private depth = 0

  constructor(readonly lexer: Lexer) {}

  begin(start: number, limit: number, strict = false): void {
    this.damaged = false
    this.strict = strict
    this.depth = 0
    this.lexer.seek(start, limit)
  }

  /** The record whose id, or whose ENDSCOPE, is the current token. */
  instance(id: number): InstanceRecord {
    const { start } = this.lexer
    const parts: RecordPart[] = []
    if (this.at('keyword')) this.skipExportList()
    else if (this.lexer.next() === '=') this.lexer.next()
    else this.fail(`Expected = after #${id}`)

    const complex = this.at('(')
    if (complex) this.lexer.next()
    if (!this.at('keyword')) this.fail('Expected the name of an entity')
    while (this.at('keyword') && (complex || parts.length === 0)) parts.push(this.part())
    if (complex) this.expect(')', 'Expected the next part of the complex instance, or its closing )')
    return { id, start, end: this.terminator(), complex, damaged: this.damaged, parts }
  }

  part(): RecordPart {
    const { text: name, start, end } = this.lexer
    if (this.lexer.next() === '(') return { name, start, end, parameters: this.list() }
    this.fail(`Expected ( after ${name.toUpperCase()}`)
    return { name, start, end, parameters: { kind: 'list', start: end, end, value: [] } }
  }

  /** Requires the closing semicolon, and gives the offset after it. */
  terminator(): number {
    const { lexer } = this
    if (this.at(';') && !this.damaged) return lexer.end
    if (this.at('end') && !this.strict && !this.damaged) {
      lexer.report?.('missing-semicolon', lexer.previousEnd - 1, lexer.previousEnd, 'A semicolon is missing here.')
    } else this.fail('Expected a semicolon')
    return lexer.limit
  }

  expect(token: Token, expectation: string): void {
    if (this.at(token)) this.lexer.next()
    else this.fail(expectation)
  }

  at(token: Token): boolean {
    return this.lexer.token === token
  }

  parameter(): Parameter {
    const { lexer } = this
    const { token, start, end } = lexer
    switch (token) {
      case 'integer':
      case 'real':
      case 'reference':
        return this.taken({ kind: token, start, end, value: lexer.number })
      case 'string':
      case 'enumeration':
      case 'binary':
      case 'external':
        return this.taken({ kind: token, start, end, value: lexer.text })
      case 'resource':
        return this.taken({ kind: 'external', start, end, value: `<${lexer.text}>` })
      case '$':
      case '*':
        return this.taken({ kind: token === '$' ? 'unset' : 'derived', start, end, value: null })
      case '(':
      case '{':
        return this.list()
      case 'keyword':
        return this.typed()
      case ',':
      case ')':
        lexer.report?.('bad-value', start, end, 'A value is missing here. An unset value is written $.')
        return invalid(start, start)
      default:
        return this.unreadable()
    }
  }

  private taken(parameter: Parameter): Parameter {
    this.lexer.next()
    return parameter
  }

  private unreadable(): Parameter {
    const { lexer } = this
    const { start, end } = lexer
    if (this.at('malformed') && end < lexer.limit) lexer.report?.('bad-value', start, end, lexer.text)
    else this.fail('Expected a value')
    return this.taken(invalid(start, end))
  }

  private list(): ListParameter {
    const { lexer } = this
    const { start } = lexer
    const members: Parameter[] = []
    const closer = this.at('{') ? '}' : ')'
    if (closer === '}') lexer.report?.('wrong-bracket', start, start + 1, 'A list is written in ( ), not in { }.')
    if (++this.depth > MAX_LIST_DEPTH) {
      this.fail(`Lists may be nested ${MAX_LIST_DEPTH} deep. Expected a plain value`)
      lexer.seek(lexer.limit, lexer.limit)
    } else if (lexer.next() !== closer) {
      do members.push(this.member(closer))
      while (this.at(',') && lexer.next() !== 'end')
    }
    this.depth--
    this.expect(closer, `Expected a comma or ${closer}`)
    return { kind: 'list', start, end: lexer.previousEnd, value: members }
  }

  /** A value, and any debris between it and the next comma. */
  private member(closer: Token): Parameter {
    const { lexer } = this
    const parameter = this.parameter()
    const atBoundary = (): boolean => this.at(',') || this.at(closer) || this.at('end')
    if (atBoundary()) return parameter
    if (this.at(';') && parameter.kind === 'list') return parameter

    const stringEnd = parameter.kind === 'string' && !this.strict ? this.likelyStringEnd(parameter.end) : -1
    if (stringEnd < 0) this.fail(`Expected a comma or ${closer}`)
    else {
      this.fail('An apostrophe inside a string must be doubled. Expected a comma')
      lexer.seek(stringEnd, lexer.limit)
    }
    for (let depth = 0; !this.at('end') && (depth > 0 || !atBoundary()); lexer.next()) {
      if (this.at('(')) depth++
      else if (this.at(')')) depth--
    }
    return invalid(parameter.start, lexer.previousEnd)
  }

  /** Where a string that a lone apostrophe ended early was meant to end, or -1. */
  private likelyStringEnd(from: number): number {
    const { bytes, limit, start } = this.lexer
    if (bytes[start] === B.APOSTROPHE) return -1
    for (let at = from; at < limit; at++) {
      if (bytes[at] !== B.APOSTROPHE) continue
      const next = bytes[B.skipBlanks(bytes, at + 1)]
      if (next === B.COMMA || next === B.CLOSE) return at + 1
    }
    return -1
  }

  private typed(): Parameter {
    const { lexer } = this
    const { text: name, start, end } = lexer
    if (lexer.next() !== '(') {
      const word = B.plainText(lexer.bytes, start, end)
      const hint = 'A string needs apostrophes, and an enumeration item dots.'
      lexer.report?.('bad-value', start, end, `${shortened(word, 40)} is not a value. ${hint}`)
      return invalid(start, end)
    }
    const list = this.list()
    if (list.value.length === 1) return { kind: 'typed', start, end: list.end, value: list.value[0], name }
    lexer.report?.('bad-value', start, list.end, `${name.toUpperCase()}(…) must hold exactly one value.`)
    return invalid(start, list.end)
  }

  /** Edition 1 lets a record own others: `#1=&SCOPE ... ENDSCOPE /#2,#3/ NAME(...)`. */
  private skipExportList(): void {
    const { lexer } = this
    const open = lexer.skipTrivia(lexer.end, lexer.limit)
    const close = lexer.bytes[open] === B.SLASH ? lexer.bytes.indexOf(B.SLASH, open + 1) : -1
    lexer.seek(close < 0 ? open : close + 1, lexer.limit)
  }

  /** Reports only the first damage of a record: the rest usually follows from it. */
  private fail(expectation: string): void {
    const { lexer } = this
    if (!this.damaged) {
      this.damaged = true
      this.reach = B.skipBlanks(lexer.bytes, lexer.end) + 2
      const { start, end } = this.at('end') ? { start: lexer.previousEnd - 1, end: lexer.previousEnd } : lexer
      const found = this.at('end')
        ? 'the end of the record'
        : B.plainText(lexer.bytes, start, Math.min(end, start + 99))
      const unclosed = this.at('malformed') && end === lexer.limit
      lexer.report?.(
        'damaged-record',
        start,
        end,
        unclosed ? lexer.text : `${expectation}, but found ${shortened(found, 30)}.`,
      )
    }
    if (this.strict) lexer.seek(lexer.limit, lexer.limit)
  }
}

function invalid(start: number, end: number): Parameter {
  return { kind: 'invalid', start, end, value: null }
}
