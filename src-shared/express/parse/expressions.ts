import type { AggregateInitializer, BinaryOperator, Expression, Interval, Query } from '../syntax'
import type { Cursor } from './cursor'
import type { TokenKind } from './tokenizer'

/** Table 10 of the standard. Operators of one level bind from the left. */
const LEVELS: BinaryOperator[][] = [
  ['=', '<>', '<', '>', '<=', '>=', ':=:', ':<>:', 'IN', 'LIKE'],
  ['+', '-', 'OR', 'XOR'],
  ['*', '/', 'DIV', 'MOD', 'AND', '||'],
  ['**'],
]
export const LEVEL_OF = new Map<TokenKind, number>(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
)
const COMPARISON = 0
const ADDITION = 1
const POWER = 3

export function expression(cursor: Cursor): Expression {
  return cursor.nested(() => operation(cursor, COMPARISON))
}

/** An expression with no comparison outside brackets. */
export function simpleExpression(cursor: Cursor): Expression {
  return cursor.nested(() => operation(cursor, ADDITION))
}

function operation(cursor: Cursor, lowest: number): Expression {
  const { start } = cursor.token
  let left = factor(cursor)
  for (let previous = -1; ;) {
    const level = LEVEL_OF.get(cursor.token.kind)
    if (level === undefined || level < lowest) return left
    if (level === previous && (level === COMPARISON || level === POWER)) {
      const hint = level === COMPARISON ? ' AND and OR bind more tightly than a comparison.' : ''
      cursor.report('needs-brackets', cursor.token, `Brackets are needed around one of these operations.${hint}`)
    }
    cursor.deepen()
    const operator = cursor.advance().kind as BinaryOperator
    const right = cursor.nested(() => operation(cursor, level + 1))
    left = { kind: 'binary', start, end: cursor.previousEnd, operator, left, right }
    previous = level
  }
}

function factor(cursor: Cursor): Expression {
  const { kind: operator, start } = cursor.token
  if (operator !== '+' && operator !== '-' && operator !== 'NOT') return qualified(cursor)
  cursor.advance()
  const operand = cursor.nested(() => factor(cursor))
  return { kind: 'unary', start, end: cursor.previousEnd, operator, operand }
}

/** A primary with any `.attribute`, `\group` and `[index]` after it. */
export function qualified(cursor: Cursor): Expression {
  const { start } = cursor.token
  let base = primary(cursor)
  for (;;) {
    if (cursor.accept('.')) {
      const attribute = cursor.reference<never>('the name of an attribute')
      base = { kind: 'attribute', start, end: cursor.previousEnd, base, attribute, enumeration: null }
    } else if (cursor.accept('\\')) {
      const entity = cursor.reference<never>('the name of an entity')
      base = { kind: 'group', start, end: cursor.previousEnd, base, entity }
    } else if (cursor.accept('[')) {
      const index = simpleExpression(cursor)
      const upper = cursor.accept(':') ? simpleExpression(cursor) : null
      cursor.require(']')
      base = { kind: 'index', start, end: cursor.previousEnd, base, index, upper }
    } else return base
    cursor.deepen()
  }
}

function primary(cursor: Cursor): Expression {
  const { kind, text, start, end } = cursor.token
  switch (kind) {
    case 'name':
    case 'built-in':
      return nameOrCall(cursor)
    case '(':
      return parenthesised(cursor)
    case '[':
      return initializer(cursor)
    case '{':
      return interval(cursor)
    case 'QUERY':
      return query(cursor)
    case 'integer':
    case 'real':
      return taken(cursor, { kind, start, end, value: Number(text) })
    case 'string':
    case 'bits':
      return taken(cursor, { kind, start, end, value: text })
    case 'TRUE':
    case 'FALSE':
    case 'UNKNOWN':
      return taken(cursor, { kind: 'logical', start, end, value: kind === 'UNKNOWN' ? 'unknown' : kind === 'TRUE' })
    case 'SELF':
    case '?':
      return taken(cursor, { kind: kind === 'SELF' ? 'self' : 'indeterminate', start, end })
    default:
      if (kind !== '#' || !cursor.allowsInstanceIds || !cursor.nextIs('integer')) return cursor.fail('an expression')
      cursor.advance()
      return taken(cursor, { kind: 'instance', start, end: cursor.token.end, id: Number(cursor.token.text) })
  }
}

function taken(cursor: Cursor, literal: Expression): Expression {
  cursor.advance()
  return literal
}

function nameOrCall(cursor: Cursor): Expression {
  const { text: name, start, end } = cursor.advance()
  if (!cursor.at('(')) return { kind: 'name', start, end, name, target: null }
  let args: Expression[] = []
  if (cursor.nextIs(')')) {
    cursor.advance()
    cursor.advance()
  } else args = cursor.bracketed(() => expression(cursor))
  return { kind: 'call', start, end: cursor.previousEnd, callee: { name, start, end, target: null }, args }
}

export function parenthesised(cursor: Cursor): Expression {
  const open = cursor.token
  cursor.require('(')
  const inner = expression(cursor)
  if (!cursor.accept(')')) cursor.fail(`) to close the ( on line ${cursor.source.positionOf(open.start).line}`)
  return inner
}

function initializer(cursor: Cursor): AggregateInitializer {
  const { start } = cursor.advance()
  const elements = cursor.at(']')
    ? []
    : cursor.separated(() => ({
        value: expression(cursor),
        repetitions: cursor.accept(':') ? simpleExpression(cursor) : null,
      }))
  if (!cursor.accept(']')) cursor.fail('a comma or ]')
  return { kind: 'initializer', start, end: cursor.previousEnd, elements }
}

function interval(cursor: Cursor): Interval {
  const { start } = cursor.advance()
  const operator = (): '<' | '<=' => (cursor.accept('<') ? '<' : cursor.accept('<=') ? '<=' : cursor.fail('< or <='))
  const [low, lowOperator, item] = [simpleExpression(cursor), operator(), simpleExpression(cursor)]
  const [highOperator, high] = [operator(), simpleExpression(cursor)]
  cursor.require('}')
  return { kind: 'interval', start, end: cursor.previousEnd, low, lowOperator, item, highOperator, high }
}

function query(cursor: Cursor): Query {
  const { start } = cursor.advance()
  cursor.require('(')
  const variable = cursor.variable()
  cursor.require('<*')
  const source = simpleExpression(cursor)
  cursor.require('|')
  const condition = expression(cursor)
  cursor.require(')')
  return { kind: 'query', start, end: cursor.previousEnd, variable, source, condition }
}

/** Parses an expression and the `closer` after it. One that is broken is skipped, and marked so that it is never run. */
export function expressionUpTo(cursor: Cursor, closer: ';' | 'THEN' | 'OF'): Expression {
  const { start } = cursor.token
  const parsed = cursor.recovering(() => {
    const value = expression(cursor)
    if (closer === ';') cursor.semicolon()
    else cursor.require(closer)
    return value
  }, closer)
  return parsed ?? { kind: 'unreadable', start, end: Math.max(start, cursor.previousEnd) }
}
