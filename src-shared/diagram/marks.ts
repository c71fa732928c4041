import { originalOf } from '../express/entities'
import type { Attribute, Entity } from '../express/schema'
import type { Source } from '../express/source'
import { spellingOf } from '../express/spelling'
import type { Expression, Type } from '../express/syntax'
import { operandsOf } from '../express/walk'
import type { Named } from './named'

const ROLE_MARKS = { explicit: '', derived: '(DER) ', inverse: '(INV) ' }
const LONGEST_BOUND = 16

/** Such as `*(ABS) curve`. `ruled` holds the entities that a global rule is for. */
export function boxText(named: Named, ruled: ReadonlySet<Entity>): string {
  const name = spellingOf(named)
  if (named.kind === 'entity') {
    const { where, unique } = named.syntax
    return `${star(where.length + unique.length > 0 || ruled.has(named))}${named.abstract ? '(ABS) ' : ''}${name}`
  }
  const { underlying, where } = named.syntax
  const extensible = 'extensible' in underlying && underlying.extensible
  const entityOnly = underlying.kind === 'select' && underlying.entityOnly
  return `${star(where.length > 0 || entityOnly)}${extensible ? '(EX) ' : ''}${name}`
}

/** Such as `*(DER) (RT) points L[2:?]`. A RENAMED attribute is `old > new`. */
export function attributeText(attribute: Attribute): string {
  const { role, owner, syntax, redeclares } = attribute
  const renamed = redeclares && redeclares.name !== attribute.name ? `${spellingOf(redeclares)} > ` : ''
  const marks = `${star(isConstrained(attribute))}${ROLE_MARKS[role]}${syntax.redeclares ? '(RT) ' : ''}`
  return `${marks}${renamed}${spellingOf(attribute)} ${aggregateText(syntax.type, owner.schema.source)}`.trimEnd()
}

/** Such as `L[1:?] *A[1:3]`, where the star is for UNIQUE. Empty for what is no aggregate. */
export function aggregateText(type: Type, source: Source): string {
  if (type.kind !== 'aggregate') return ''
  const bounds = type.bounds?.map((bound) => source.excerpt(bound, LONGEST_BOUND)).join(':') ?? '0:?'
  const own = `${star(type.unique)}${type.aggregate[0].toUpperCase()}[${bounds}]`
  return `${own} ${aggregateText(type.element, source)}`.trimEnd()
}

function star(constrained: boolean): string {
  return constrained ? '*' : ''
}

/** Whether a UNIQUE or WHERE rule of its entity names it. */
function isConstrained(attribute: Attribute): boolean {
  const isIt = (other: Attribute | null): boolean => other !== null && originalOf(other) === originalOf(attribute)
  const { unique, where } = attribute.owner.syntax
  if (unique.some(({ attributes }) => attributes.some(({ target }) => isIt(target)))) return true
  const parts = new Set(where.map(({ condition }) => condition))
  for (const part of parts) {
    if (isIt(attributeOfSelf(part))) return true
    for (const operand of operandsOf(part)) parts.add(operand)
  }
  return false
}

function attributeOfSelf(expression: Expression): Attribute | null {
  if (expression.kind === 'name') return expression.target?.kind === 'attribute' ? expression.target : null
  if (expression.kind !== 'attribute') return null
  const { base, attribute } = expression
  return (base.kind === 'group' ? base.base : base).kind === 'self' ? attribute.target : null
}
