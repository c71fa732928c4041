import type { Source } from '../source'
import type {
  AttributeDeclaration,
  AttributeReference,
  EntityDeclaration,
  Name,
  Reference,
  SubtypeConstraintDeclaration,
  SupertypeExpression,
  UniqueRule,
  WhereRule,
} from '../syntax'
import { Cursor } from './cursor'
import { expressionUpTo } from './expressions'
import { codeUpTo, type Keyword } from './tokenizer'
import { type, unreadableType } from './types'

type Role = AttributeDeclaration['role']

const ATTRIBUTES = codeUpTo(String.raw`END_ENTITY|WHERE|UNIQUE(?<!\b(?:OF|OPTIONAL)\s+UNIQUE)`)
const BEFORE_SUBTYPE = codeUpTo('SUBTYPE|END_ENTITY')
const RULES = codeUpTo('END_ENTITY|END_TYPE')

const HEAD_AND_ATTRIBUTES = ['abstract', 'supertypeOf', 'subtypeOf', 'attributes'] as const
type HeadAndAttributes = Pick<EntityDeclaration, (typeof HEAD_AND_ATTRIBUTES)[number]>

export function entityDeclaration(cursor: Cursor): EntityDeclaration {
  const { start } = cursor.advance()
  const name = cursor.name('the name of the entity')
  const entity = { kind: 'entity', start, end: start, name } as EntityDeclaration
  cursor.parseInto(entity, HEAD_AND_ATTRIBUTES, ATTRIBUTES, headAndAttributes)
  entity.unique = cursor.accept('UNIQUE') ? clause(cursor, 'END_ENTITY', () => [uniqueRule(cursor)]) : []
  domainRules(cursor, entity, 'END_ENTITY')
  cursor.close('END_ENTITY', { start, end: name.end })
  entity.end = cursor.previousEnd
  return entity
}

function headAndAttributes(cursor: Cursor): HeadAndAttributes {
  const parsed: HeadAndAttributes = { abstract: false, supertypeOf: null, subtypeOf: [], attributes: [] }
  cursor.recovering(() => entityHead(cursor, parsed))
  parsed.attributes.push(...attributes(cursor, 'explicit'))
  if (cursor.accept('DERIVE')) parsed.attributes.push(...attributes(cursor, 'derived'))
  if (cursor.accept('INVERSE')) parsed.attributes.push(...attributes(cursor, 'inverse'))
  return parsed
}

function entityHead(cursor: Cursor, entity: HeadAndAttributes): void {
  entity.abstract = cursor.accept('ABSTRACT')
  if (cursor.accept('SUPERTYPE') && (cursor.at('OF') || !entity.abstract)) {
    cursor.require('OF')
    entity.supertypeOf = bracketedSupertypes(cursor)
  }
  if (cursor.at(';') && cursor.nextIs('SUBTYPE')) {
    cursor.report('stray-semicolon', cursor.advance(), 'No semicolon may stand before SUBTYPE OF.')
  }
  if (cursor.accept('SUBTYPE')) {
    cursor.require('OF')
    entity.subtypeOf = entityList(cursor)
  }
  cursor.semicolon()
}

/** The SUBTYPE OF list of an entity in a sound text, without parsing the rest of it. */
export function skimSubtypeOf(source: Source, { name }: EntityDeclaration): Name[] {
  const cursor = new Cursor(source, { from: name.end })
  cursor.skip(BEFORE_SUBTYPE)
  return cursor.accept('SUBTYPE') && cursor.accept('OF') ? entityList(cursor) : []
}

export function entityList(cursor: Cursor): Reference<never>[] {
  return cursor.bracketed(() => cursor.reference('the name of an entity'))
}

/** Items up to the next clause or the end of the declaration. A broken one does not take the others with it. */
export function clause<Item>(cursor: Cursor, closer: Keyword, parseItems: () => Item[]): Item[] {
  const items: Item[] = []
  while (!cursor.atListEnd(closer) && !cursor.at('UNIQUE')) {
    const { start } = cursor.token
    items.push(...(cursor.recovering(parseItems) ?? []))
    if (cursor.token.start === start) cursor.advance()
  }
  return items
}

function attributes(cursor: Cursor, role: Role): AttributeDeclaration[] {
  return clause(cursor, 'END_ENTITY', () => attributeGroup(cursor, role))
}

/** `a, b : type;` declares two. An attribute with a broken type is kept, so that the others keep their places. */
function attributeGroup(cursor: Cursor, role: Role): AttributeDeclaration[] {
  const { start } = cursor.token
  const heads = role === 'explicit' ? cursor.separated(() => attributeHead(cursor)) : [attributeHead(cursor)]
  cursor.require(':')
  const tail = cursor.recovering(() => attributeTail(cursor, role)) ?? {
    optional: true,
    type: unreadableType(cursor),
    derivation: role === 'derived' ? { kind: 'unreadable', start, end: cursor.previousEnd } : null,
    inverts: null,
  }
  return heads.map((head) => ({ role, start, end: cursor.previousEnd, ...head, ...tail }))
}

function attributeHead(cursor: Cursor): Pick<AttributeDeclaration, 'name' | 'redeclares'> {
  if (!cursor.at('SELF')) return { name: cursor.name('the name of an attribute'), redeclares: null }
  const redeclares = attributeReference(cursor)
  const { name, start, end } = cursor.acceptWord('renamed') ? cursor.name('the new name') : redeclares
  return { name: { name, start, end }, redeclares }
}

function attributeTail(
  cursor: Cursor,
  role: Role,
): Pick<AttributeDeclaration, 'optional' | 'type' | 'derivation' | 'inverts'> {
  const optional = role === 'explicit' && cursor.accept('OPTIONAL')
  const declared = type(cursor)
  if (role === 'derived') {
    cursor.require(':=')
    return { optional, type: declared, derivation: expressionUpTo(cursor, ';'), inverts: null }
  }
  const inverts = role === 'inverse' ? invertedAttribute(cursor) : null
  cursor.semicolon()
  return { optional, type: declared, derivation: null, inverts }
}

function invertedAttribute(cursor: Cursor): AttributeReference {
  cursor.require('FOR')
  const group = cursor.nextIs('.') ? cursor.reference<never>('the name of an entity') : null
  if (group) cursor.require('.')
  return { ...cursor.reference('the name of an attribute'), group }
}

function attributeReference(cursor: Cursor): AttributeReference {
  if (!cursor.accept('SELF')) return { ...cursor.reference('the name of an attribute'), group: null }
  cursor.require('\\')
  const group = cursor.reference<never>('the name of a supertype')
  cursor.require('.')
  return { ...cursor.reference('the name of an attribute'), group }
}

function ruleLabel(cursor: Cursor): Name | null {
  if (!cursor.nextIs(':') || !cursor.atName()) return null
  const label = cursor.name('a label')
  cursor.advance()
  return label
}

function uniqueRule(cursor: Cursor): UniqueRule {
  const { start } = cursor.token
  const label = ruleLabel(cursor)
  const named = cursor.separated(() => attributeReference(cursor))
  cursor.semicolon()
  return { start, end: cursor.previousEnd, label, attributes: named }
}

/** The WHERE clause of an entity or a type. */
export function domainRules(cursor: Cursor, owner: { where: WhereRule[] }, closer: Keyword): void {
  if (cursor.at('WHERE')) cursor.parseInto(owner, ['where'], RULES, (rest) => ({ where: whereClause(rest, closer) }))
  else owner.where = []
}

export function whereClause(cursor: Cursor, closer: Keyword): WhereRule[] {
  if (!cursor.accept('WHERE')) return []
  if (cursor.atListEnd(closer)) cursor.unexpected('at least one rule')
  return clause(cursor, closer, () => {
    const { start } = cursor.token
    const label = ruleLabel(cursor)
    const condition = expressionUpTo(cursor, ';')
    return [{ start, end: cursor.previousEnd, label, condition }]
  })
}

export function subtypeConstraint(cursor: Cursor): SubtypeConstraintDeclaration {
  const { start } = cursor.advance()
  const name = cursor.name('the name of the constraint')
  cursor.require('FOR')
  const entity = cursor.reference<never>('the name of an entity')
  cursor.semicolon()
  const line = <Result>(parse: () => Result): Result | undefined =>
    cursor.recovering(() => {
      const result = parse()
      cursor.semicolon()
      return result
    })

  const abstract = cursor.accept('ABSTRACT')
  if (abstract) line(() => cursor.require('SUPERTYPE'))
  const totalOver = (cursor.acceptWord('total_over') ? line(() => entityList(cursor)) : []) ?? []
  const expression = cursor.atListEnd('END_SUBTYPE_CONSTRAINT') ? null : (line(() => supertypes(cursor)) ?? null)
  cursor.close('END_SUBTYPE_CONSTRAINT', { start, end: name.end })
  return { kind: 'subtype_constraint', start, end: cursor.previousEnd, name, entity, abstract, totalOver, expression }
}

function bracketedSupertypes(cursor: Cursor): SupertypeExpression {
  cursor.require('(')
  const inner = supertypes(cursor)
  if (!cursor.accept(')')) cursor.fail('AND, ANDOR or )')
  return inner
}

/** AND binds more tightly than ANDOR. */
function supertypes(cursor: Cursor, kind: 'andor' | 'and' = 'andor'): SupertypeExpression {
  const { start } = cursor.token
  const operand = (): SupertypeExpression => (kind === 'andor' ? supertypes(cursor, 'and') : supertypeTerm(cursor))
  const operands = cursor.nested(() => cursor.separated(operand, kind === 'andor' ? 'ANDOR' : 'AND'))
  return operands.length === 1 ? operands[0] : { kind, start, end: cursor.previousEnd, operands }
}

function supertypeTerm(cursor: Cursor): SupertypeExpression {
  const { start } = cursor.token
  if (cursor.at('(')) return bracketedSupertypes(cursor)
  if (!cursor.accept('ONEOF')) return { kind: 'subtype', ...cursor.reference('the name of a subtype') }
  const operands = cursor.bracketed(() => supertypes(cursor))
  return { kind: 'oneof', start, end: cursor.previousEnd, operands }
}
