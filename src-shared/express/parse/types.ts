import type {
  AggregateKind,
  AggregateType,
  EnumerationType,
  GenericType,
  Name,
  NamedType,
  SelectType,
  SimpleType,
  SimpleTypeName,
  Type,
  UnderlyingType,
} from '../syntax'
import type { Cursor } from './cursor'
import { simpleExpression } from './expressions'

export function type(cursor: Cursor): Type {
  switch (cursor.token.kind) {
    case 'INTEGER':
    case 'REAL':
    case 'NUMBER':
    case 'STRING':
    case 'BINARY':
    case 'BOOLEAN':
    case 'LOGICAL':
      return simpleType(cursor)
    case 'SET':
    case 'BAG':
    case 'LIST':
    case 'ARRAY':
    case 'AGGREGATE':
      return cursor.nested(() => aggregateType(cursor))
    default:
      return cursor.at('GENERIC') || cursor.token.text === 'generic_entity' ? genericType(cursor) : namedType(cursor)
  }
}

/** What stands in for a type that could not be parsed. Anything fits it. */
export function unreadableType(cursor: Cursor): GenericType {
  return { kind: 'generic', start: cursor.previousEnd, end: cursor.previousEnd, entityOnly: false, label: null }
}

export function underlyingType(cursor: Cursor): UnderlyingType {
  const { start } = cursor.token
  const extensible = !cursor.nextIs(';') && cursor.acceptWord('extensible')
  const entityOnly = extensible && cursor.acceptWord('generic_entity')
  if (cursor.accept('SELECT')) return selectType(cursor, start, extensible, entityOnly)
  if (!entityOnly && cursor.accept('ENUMERATION')) return enumerationType(cursor, start, extensible)
  return extensible ? cursor.fail(entityOnly ? 'SELECT' : 'SELECT or ENUMERATION') : type(cursor)
}

function selectType(cursor: Cursor, start: number, extensible: boolean, entityOnly: boolean): SelectType {
  const basedOn = cursor.acceptWord('based_on') ? cursor.reference<never>('the name of a SELECT type') : null
  const hasList = basedOn ? cursor.acceptWord('with') : !extensible || cursor.at('(')
  const members = hasList ? cursor.bracketed(() => namedType(cursor)) : []
  return { kind: 'select', start, end: cursor.previousEnd, extensible, entityOnly, basedOn, members }
}

function enumerationType(cursor: Cursor, start: number, extensible: boolean): EnumerationType {
  const basedOn = cursor.acceptWord('based_on') ? cursor.reference<never>('the name of an ENUMERATION type') : null
  const hasList = basedOn ? cursor.acceptWord('with') : cursor.accept('OF')
  if (!hasList && !basedOn && !extensible) cursor.fail('OF')
  const items = hasList ? cursor.bracketed(() => cursor.name('an enumeration item')) : []
  return { kind: 'enumeration', start, end: cursor.previousEnd, extensible, basedOn, items }
}

function namedType(cursor: Cursor): NamedType {
  const { name, start, end } = cursor.name('a type')
  return { kind: 'named', start, end, name, target: null }
}

function simpleType(cursor: Cursor): SimpleType {
  const { text, start } = cursor.advance()
  const name = text as SimpleTypeName
  const hasWidth = (name === 'string' || name === 'binary' || name === 'real') && cursor.accept('(')
  const width = hasWidth ? simpleExpression(cursor) : null
  if (hasWidth) cursor.require(')')
  const fixed = hasWidth && name !== 'real' && cursor.accept('FIXED')
  return { kind: 'simple', start, end: cursor.previousEnd, name, width, fixed }
}

function typeLabel(cursor: Cursor): Name | null {
  return cursor.accept(':') ? cursor.name('a type label') : null
}

function genericType(cursor: Cursor): GenericType {
  const { kind, start } = cursor.advance()
  const label = typeLabel(cursor)
  return { kind: 'generic', start, end: cursor.previousEnd, entityOnly: kind !== 'GENERIC', label }
}

function aggregateType(cursor: Cursor): AggregateType {
  const { text, start } = cursor.advance()
  const aggregate = text as AggregateKind | 'aggregate'
  const label = aggregate === 'aggregate' ? typeLabel(cursor) : null
  const bounds = aggregate !== 'aggregate' && cursor.accept('[') ? boundSpecification(cursor) : null
  cursor.require('OF')
  const optional = aggregate === 'array' && cursor.accept('OPTIONAL')
  const unique = (aggregate === 'array' || aggregate === 'list') && cursor.accept('UNIQUE')
  const element = type(cursor)
  return { kind: 'aggregate', start, end: cursor.previousEnd, aggregate, label, bounds, optional, unique, element }
}

function boundSpecification(cursor: Cursor): AggregateType['bounds'] {
  const lower = simpleExpression(cursor)
  cursor.require(':')
  const upper = simpleExpression(cursor)
  cursor.require(']')
  return [lower, upper]
}
