import type { Span } from '../../common/finding'
import { BUILT_IN_NAMES } from '../built-ins'

// prettier-ignore
export const KEYWORDS = [
  'ABSTRACT', 'AGGREGATE', 'ALIAS', 'AND', 'ANDOR', 'ARRAY', 'AS', 'BAG', 'BEGIN', 'BINARY', 'BOOLEAN', 'BY', 'CASE',
  'CONSTANT', 'DERIVE', 'DIV', 'ELSE', 'END', 'END_ALIAS', 'END_CASE', 'END_CONSTANT', 'END_ENTITY', 'END_FUNCTION',
  'END_IF', 'END_LOCAL', 'END_PROCEDURE', 'END_REPEAT', 'END_RULE', 'END_SCHEMA', 'END_SUBTYPE_CONSTRAINT', 'END_TYPE',
  'ENTITY', 'ENUMERATION', 'ESCAPE', 'FALSE', 'FIXED', 'FOR', 'FROM', 'FUNCTION', 'GENERIC', 'IF', 'IN', 'INTEGER',
  'INVERSE', 'LIKE', 'LIST', 'LOCAL', 'LOGICAL', 'MOD', 'NOT', 'NUMBER', 'OF', 'ONEOF', 'OPTIONAL', 'OR', 'OTHERWISE',
  'PROCEDURE', 'QUERY', 'REAL', 'REFERENCE', 'REPEAT', 'RETURN', 'RULE', 'SCHEMA', 'SELECT', 'SELF', 'SET', 'SKIP',
  'STRING', 'SUBTYPE', 'SUBTYPE_CONSTRAINT', 'SUPERTYPE', 'THEN', 'TO', 'TRUE', 'TYPE', 'UNIQUE', 'UNKNOWN', 'UNTIL',
  'USE', 'VAR', 'WHERE', 'WHILE', 'XOR',
] as const

/** Longest first. */
// prettier-ignore
export const SYMBOLS = [
  ':<>:', ':=:', ':=', '<=', '>=', '<>', '<*', '**', '||',
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '.', '\\', '|', '=', '<', '>', '+', '-', '*', '/', '?', '#',
] as const

export type Keyword = (typeof KEYWORDS)[number]

/** The other words that the 2004 edition reserves are names here, since a 1994 schema may use them as such. */
export type TokenKind =
  Keyword | (typeof SYMBOLS)[number] | 'name' | 'built-in' | 'integer' | 'real' | 'string' | 'bits' | 'end'

export interface Token extends Span {
  kind: TokenKind
  /** A word in lower case, a decoded string, or the digits of a number or binary. */
  text: string
}

export const RESERVED = new Map<string, TokenKind>([
  ...KEYWORDS.map((keyword) => [keyword.toLowerCase(), keyword] as const),
  ...BUILT_IN_NAMES.map((name) => [name, 'built-in'] as const),
])
/** The words that the 2004 edition added. They are read as names, but no new name should be one. */
export const LATER_KEYWORDS = ['BASED_ON', 'EXTENSIBLE', 'GENERIC_ENTITY', 'RENAMED', 'TOTAL_OVER', 'WITH']

export function isReserved(word: string): boolean {
  return RESERVED.has(word.toLowerCase()) || LATER_KEYWORDS.includes(word.toUpperCase())
}

export function isKeyword(token: Token): boolean {
  return RESERVED.get(token.text) === token.kind && token.kind !== 'built-in'
}
