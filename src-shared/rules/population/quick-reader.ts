import * as B from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { exactDecimal } from '../../part21/decimal'
import { Lexer } from '../../part21/lexer'
import { Aggregate } from '../aggregate'
import { real, Typed, type Plain, type Value } from '../values'
import type { Combination, Slot } from './combination'
import type { Instance } from './instance'
import { Layout, type Field, type Meaning, type RecordLayout } from './layouts'

const MAX_DEPTH = 30
/** A number with no more digits than this, and an exponent below 100, cannot overflow. */
const MAX_DIGITS = 200
const MAX_PAIRED_REFERENCES = 16
/** Each character is an argument of a call. */
const MAX_QUICK_STRING = 1000

interface Rows {
  combinationAt(row: number): Combination
  instanceAt(row: number): Instance
}

/**
 * Checks a record against its layout on the bytes, and builds only the values that rules need. It gives up at
 * anything wrong or unusual. The parser and the decoders then read the record, and can say what is wrong.
 */
export class QuickReader {
  private readonly bytes: Uint8Array
  private readonly referenceRows: Int32Array
  private readonly lexer: Lexer
  private at = 0
  private end = 0
  /** The place in `referenceRows` of the next reference. */
  private reference = 0
  private depth = 0

  constructor(
    private readonly file: ExchangeFile,
    private readonly rows: Rows,
  ) {
    this.bytes = file.bytes
    this.referenceRows = file.data.links.referenceRows
    this.lexer = new Lexer(file.bytes, file.data.strings)
  }

  /**
   * Whether the record is faultless. `values` gets those that are in demand, and in its second half the sizes
   * that are. `slots` gets the attribute of each reference.
   */
  read(row: number, layout: RecordLayout, values: (Value | undefined)[] | null, slots: Slot[] | null): boolean {
    const { bytes } = this
    const { starts, ends, referenceStarts } = this.file.data.records
    let at = starts[row]
    if (bytes[at] !== B.HASH) return false
    do at++
    while (B.isDigit(bytes[at]))
    this.at = at
    this.end = ends[row]
    const firstReference = (this.reference = referenceStarts[row])
    this.depth = 0
    const { complex, parts } = layout
    if (!this.take(B.EQUALS) || (complex && !this.take(B.OPEN))) return false
    for (let part = 0; part < parts.length; part++) {
      const { name, fields } = parts[part]
      this.peek()
      // A complex record may have its parts in another order.
      if (complex && B.matchWord(bytes, this.at, name) !== this.at + name.length) return false
      this.at += name.length
      if (!this.take(B.OPEN)) return false
      for (let position = 0; position < fields.length; position++) {
        if ((position > 0 && !this.take(B.COMMA)) || !this.field(fields[position], values)) return false
        if (slots) while (firstReference + slots.length < this.reference) slots.push(fields[position].slot)
      }
      if (!this.take(B.CLOSE)) return false
    }
    if ((complex && !this.take(B.CLOSE)) || !this.take(B.SEMICOLON)) return false
    return this.at === this.end && this.reference === referenceStarts[row + 1]
  }

  private field({ slot, layout, isOptional }: Field, values: (Value | undefined)[] | null): boolean {
    const byte = this.peek()
    if (byte === B.DOLLAR || byte === B.STAR) {
      this.at++
      if (values) values[slot.index] = null
      return byte === B.DOLLAR ? isOptional : layout.kind === 'derived'
    }
    const isMissing = values !== null && values[slot.index] === undefined
    if (isMissing && (slot.demand > 0 || (slot.isSized && layout.kind !== 'list'))) {
      if (slot.demand > 0) slot.demand--
      return (values[slot.index] = this.value(layout, true)) !== undefined
    }
    if (!isMissing || !slot.isSized) return this.value(layout, false) !== undefined
    const size = this.members(layout, null)
    values[slot.index + (values.length >> 1)] = layout.outlineOf(size)
    return size >= 0
  }

  /** Undefined to give up. Unless it `builds`, anything else means only that the value fits. */
  private value(layout: Layout, builds: boolean): Value | undefined {
    const { kind, type } = layout
    let value: Plain | undefined
    if (kind === 'choice') return this.choice(layout, builds)
    if (kind === 'real' || kind === 'integer' || kind === 'number') return this.number(layout, builds)
    if (kind === 'string') value = this.string(layout, builds)
    else if (kind === 'item') value = this.item(layout)
    else if (kind === 'list') {
      const members = builds ? [] : null
      if (this.members(layout, members) >= 0) value = members && new Aggregate(layout.form, members)
    }
    return builds && type && value !== undefined ? new Typed(type, value, false) : value
  }

  private choice(layout: Layout, builds: boolean): Value | undefined {
    const { bytes } = this
    let { at } = this
    if (bytes[at] !== B.HASH) {
      const named = this.name(layout)
      if (!(named instanceof Layout) || !this.take(B.OPEN) || ++this.depth > MAX_DEPTH) return undefined
      this.peek()
      const value = this.value(named, builds)
      this.depth--
      return this.take(B.CLOSE) ? value : undefined
    }
    if (!B.isDigit(bytes[++at])) return undefined
    while (B.isDigit(bytes[at])) at++
    this.at = at
    const row = this.referenceRows[this.reference++]
    if (!(row >= 0) || !layout.admits(this.rows.combinationAt(row))) return undefined
    return builds ? this.rows.instanceAt(row) : null
  }

  /** Gives the size of a list, or -1. */
  private members(layout: Layout, members: Value[] | null): number {
    if (this.bytes[this.at++] !== B.OPEN || ++this.depth > MAX_DEPTH) return -1
    const firstReference = this.reference
    let size = 0
    let references = 0
    if (!this.take(B.CLOSE)) {
      do {
        const byte = this.peek()
        if (byte === B.HASH) references++
        const member = layout.isSparse && this.take(B.DOLLAR) ? null : this.value(layout.element, members !== null)
        if (member === undefined) return -1
        members?.push(member)
        size++
      } while (this.take(B.COMMA))
      if (!this.take(B.CLOSE)) return -1
    }
    this.depth--
    if (size < layout.min || size > layout.max) return -1
    // Only references are compared here.
    const mayRepeat = layout.isUnique && size > 1 && (size > references + 1 || this.repeatsSince(firstReference))
    return mayRepeat ? -1 : size
  }

  private repeatsSince(first: number): boolean {
    const { referenceRows, reference: end } = this
    if (end - first > MAX_PAIRED_REFERENCES)
      return referenceRows
        .slice(first, end)
        .sort()
        .some((row, at, rows) => at > 0 && row === rows[at - 1])
    for (let at = first + 1; at < end; at++) {
      for (let other = first; other < at; other++) if (referenceRows[at] === referenceRows[other]) return true
    }
    return false
  }

  private number({ kind, type }: Layout, builds: boolean): Value | undefined {
    const { bytes, at: start } = this
    const digits = bytes[start] === B.MINUS || bytes[start] === B.PLUS ? start + 1 : start
    let at = digits
    while (B.isDigit(bytes[at])) at++
    if (at === digits || at - digits > MAX_DIGITS) return undefined
    const point = at
    const isReal = bytes[at] === B.DOT
    if (kind === (isReal ? 'integer' : 'real')) return undefined
    if (isReal)
      do at++
      while (B.isDigit(bytes[at]))
    const mantissaEnd = at
    let exponent = 0
    if (isReal && bytes[at] === B.UPPER_E) {
      const sign = bytes[++at]
      if (sign === B.MINUS || sign === B.PLUS) at++
      if (!B.isDigit(bytes[at])) return undefined
      while (B.isDigit(bytes[at])) exponent = exponent * 10 + (bytes[at++] - B.ZERO)
      if (sign === B.MINUS) exponent = -exponent
      if (exponent > 99) return undefined
    }
    this.at = at
    if (!builds) return null

    let mantissa = 0
    for (let digit = digits; digit < mantissaEnd; digit++)
      if (digit !== point) mantissa = mantissa * 10 + (bytes[digit] - B.ZERO)
    const power = isReal ? exponent - (mantissaEnd - point - 1) : 0
    const value = exactDecimal(mantissa, power, bytes[start] === B.MINUS) ?? Number(B.plainText(bytes, start, at))
    if (type) return new Typed(type, value, isReal && (kind === 'real' || Number.isInteger(value)))
    return isReal ? real(value) : value
  }

  private string({ min, max }: Layout, builds: boolean): string | null | undefined {
    const { bytes, at: start, end } = this
    if (bytes[start] !== B.APOSTROPHE) return undefined
    let at = start + 1
    let byte = bytes[at]
    while (byte >= B.SPACE && byte < B.DELETE && byte !== B.APOSTROPHE && byte !== B.BACKSLASH && at < end)
      byte = bytes[++at]
    if (byte === B.APOSTROPHE && bytes[at + 1] !== B.APOSTROPHE) {
      const length = at - start - 1
      if (length < min || length > max) return undefined
      this.at = at + 1
      if (!builds) return null
      if (length <= MAX_QUICK_STRING) return this.asciiText(start + 1, length)
    }
    const { lexer } = this
    if (lexer.seek(start, end) !== 'string') return undefined
    this.at = lexer.end
    const length = min > 0 || lexer.text.length > max ? Array.from(lexer.text).length : min
    return length < min || length > max ? undefined : lexer.text
  }

  private asciiText(start: number, length: number): string {
    const codes = new Array<number>(length)
    for (let at = 0; at < length; at++) codes[at] = this.bytes[start + at]
    return String.fromCharCode(...codes)
  }

  private item(layout: Layout): Plain | undefined {
    if (this.bytes[this.at++] !== B.DOT) return undefined
    const item = this.name(layout)
    return this.bytes[this.at++] !== B.DOT || item instanceof Layout ? undefined : item
  }

  private name(layout: Layout): Meaning {
    const { bytes, at: start } = this
    let at = start
    let hash = 0
    if (!B.isUpper(bytes[at])) return undefined
    for (let byte = bytes[at]; B.isUpper(byte) || B.isDigit(byte); byte = bytes[++at])
      hash = (hash * 31 + byte) & 0xffffff
    this.at = at
    let known = layout.names.get(hash)
    if (!known) {
      const meaning = layout.meaningOf(B.plainText(bytes, start, at).toLowerCase())
      if (meaning === undefined) return undefined
      layout.names.set(hash, (known = { spelling: Uint8Array.from(bytes.subarray(start, at)), meaning }))
    }
    const { spelling, meaning } = known
    for (let letter = 0; letter < spelling.length; letter++)
      if (spelling[letter] !== bytes[start + letter]) return undefined
    return spelling.length === at - start ? meaning : undefined
  }

  /** Moves past blanks and comments, and gives the byte there. */
  private peek(): number {
    const byte = this.bytes[this.at]
    if (byte > B.SPACE && byte !== B.SLASH) return byte
    return this.bytes[(this.at = this.lexer.skipTrivia(this.at, this.end))]
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false
    this.at++
    return true
  }
}
