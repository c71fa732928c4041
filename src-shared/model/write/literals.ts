import { refuse } from '../../common/user-error'
import { domainOf, type Expected } from '../../express/domains'
import { typeChain } from '../../express/types'
import { UTF_8 } from '../../part21/encodings/encoding'
import { Lexer } from '../../part21/lexer'
import type { Parameter } from '../../part21/record'
import { RecordParser } from '../../part21/record-parser'
import { encodeString, escapeCharacters } from '../../part21/strings'
import { Aggregate } from '../../rules/aggregate'
import { Instance } from '../../rules/population/instance'
import { Bits, EnumItem, plain, Typed, UNKNOWN, type Value } from '../../rules/values'

/** The shortest spelling that reads back as the same number. */
export function writeReal(value: number): string {
  return respellReal(String(value))
}

/** Gives a real its digit, decimal point and capital E, and keeps every digit. */
export function respellReal(written: string): string {
  const [mantissa, ...exponent] = written.toUpperCase().split('E')
  const pointed = mantissa.includes('.') ? mantissa.replace(/(?<!\d)\./, '0.') : `${mantissa}.`
  return [pointed, ...exponent].join('E')
}

export const writeInteger = (value: number): string => BigInt(Math.round(value)).toString()

export const writeItem = (name: string): string => `.${name.toUpperCase()}.`

export function writeBinary(bits: string): string {
  const padding = (4 - (bits.length % 4)) % 4
  const digits = ('0'.repeat(padding) + bits).replace(/..../g, (nibble) => parseInt(nibble, 2).toString(16))
  return `"${padding}${digits.toUpperCase()}"`
}

/** A value as Part 21 writes it where `type` is expected. Null when it is no value of that type. */
export function writeValue(value: Value, type: Expected): string | null {
  const [domain, bare] = [domainOf(type), plain(value)]
  switch (domain.kind) {
    case 'simple': {
      const { name } = domain.type
      if (name === 'string') return typeof bare === 'string' ? encodeString(bare) : null
      if (name === 'binary') return bare instanceof Bits ? writeBinary(bare.digits) : null
      if (typeof bare !== 'number') return null
      return name !== 'integer' ? writeReal(bare) : Number.isInteger(bare) ? writeInteger(bare) : null
    }
    case 'enumeration': {
      const item =
        bare instanceof EnumItem ? bare.name : bare === UNKNOWN ? 'u' : bare === true ? 't' : bare === false && 'f'
      return item !== false && domain.items.includes(item) ? writeItem(item) : null
    }
    case 'aggregate': {
      const members =
        bare instanceof Aggregate && bare.toArray().map((member) => writeValue(member, domain.type.element))
      return members && !members.includes(null) ? `(${members.join(',')})` : null
    }
    case 'choice': {
      if (bare instanceof Instance)
        return domain.entities.some((entity) => bare.combination.entities.has(entity)) ? `#${bare.id}` : null
      const own = value instanceof Typed && value.type ? typeChain(value.type) : []
      for (const named of [...own.filter((one) => domain.types.includes(one)), ...domain.types]) {
        const written = writeValue(value, named)
        if (written !== null) return `${named.name.toUpperCase()}(${written})`
      }
      return null
    }
    default:
      return null
  }
}

/** Reads one value that a user has written in Part 21. Throws a `UserError` that says what is wrong with it. */
export function readWritten(typed: string): { text: string; parameter: Parameter } {
  const text = escapeCharacters(typed.trim().replace(/\s*\n\s*/g, ' '))
  const bytes = new TextEncoder().encode(text)
  const lexer = new Lexer(bytes, { encoding: { name: UTF_8, chosen: true }, allowsUtf8: false })
  lexer.report = (_code, _start, _end, message) => refuse(message)
  const parser = new RecordParser(lexer)
  parser.begin(0, bytes.length)
  const parameter = parser.parameter()
  if (!parser.at('end')) refuse('Give one value. A list is written in ( ).')
  return { text, parameter }
}
