import type { BoxKind } from '../../protocol/diagram'
import { originalOf } from '../entities'
import type { Attribute, Entity, Named, Schema } from '../schema'
import type { Source } from '../source'
import { spellingOf } from '../spelling'
import type { InterfaceSpecification, Name, Type } from '../syntax'
import { attributeOfSelf, operandsOf } from '../walk'
import { declarationOf, type GraphBox } from './graph'
import { idOf, isNamed } from './named'

type Look = Omit<GraphBox, 'key' | 'hasMore'>

const INTERFACED = { use: 'used', reference: 'referenced' } as const

/** Makes the box of each declaration, as it is seen from the root schema. */
export class Boxes {
  private readonly ruled: Set<Entity>
  private readonly localNames = new Map<Named, string>()

  constructor(private readonly root: Schema) {
    const populations = [...root.rules.values()].flatMap(({ syntax }) => syntax.populations)
    this.ruled = new Set(populations.flatMap(({ target }) => target ?? []))
    for (const [name, declared] of root.scope) {
      if (isNamed(declared) && (name !== declared.name || !this.localNames.has(declared))) {
        this.localNames.set(declared, name)
      }
    }
  }

  of(named: Named): Look {
    const name = spellingOf(named)
    const common = { id: idOf(named), declaration: declarationOf(named.schema.source, named.syntax.name) }
    if (named.schema === this.root) {
      return { ...common, kind: kindOf(named), name, text: boxText(named, this.ruled), alias: null }
    }
    const localName = this.localNames.get(named)
    const specifications = this.root.syntax.interfaces.filter((each) => this.bringsIn(each, named, localName))
    const alias = specifications.map((each) => itemOf(each, localName)?.alias).find(Boolean)
    const written = alias ? this.root.source.textOf(alias) : null
    // What comes in only because something else needs it is implicitly referenced.
    const kind = specifications.some((each) => each.kind === 'use') ? 'used' : 'referenced'
    return { ...common, kind, name: written ?? name, text: `${named.schema.name}.${name}`, alias: written }
  }

  /** A name that did not resolve, which may still be known to come from a schema that is missing. */
  ofUnknown(reference: Name, { source, syntax, name: schemaName }: Schema): Look {
    const name = source.textOf(reference)
    const common = { id: `${schemaName}.${reference.name}`, name }
    for (const specification of syntax.interfaces) {
      const item = itemOf(specification, reference.name)
      if (!item) continue
      return {
        ...common,
        kind: INTERFACED[specification.kind],
        text: `${specification.schema.name}.${source.textOf(item.name)}`,
        alias: item.alias && name,
        declaration: declarationOf(source, item.name),
      }
    }
    return { ...common, kind: 'unknown', text: `${name}?`, alias: null, declaration: declarationOf(source, reference) }
  }

  private bringsIn(specification: InterfaceSpecification, named: Named, localName = named.name): boolean {
    if (this.root.scope.get(localName) !== named) return false
    if (specification.items) return itemOf(specification, localName) !== undefined
    return this.root.interfaced.find(({ name }) => name === specification.schema.name)?.scope.get(localName) === named
  }
}

function itemOf({ items }: InterfaceSpecification, localName?: string): { name: Name; alias: Name | null } | undefined {
  return items?.find(({ name, alias }) => (alias ?? name).name === localName)
}

function kindOf(named: Named): BoxKind {
  if (named.kind === 'entity') return 'entity'
  const { kind } = named.syntax.underlying
  return kind === 'select' || kind === 'enumeration' ? kind : 'defined'
}

const ROLE_MARKS = { explicit: '', derived: '(DER) ', inverse: '(INV) ' }
const MAX_BOUND_LENGTH = 16

/** Such as `*(ABS) curve`. `ruled` holds the entities that a global rule is for. */
function boxText(named: Named, ruled: ReadonlySet<Entity>): string {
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
  const bounds = type.bounds?.map((bound) => source.excerpt(bound, MAX_BOUND_LENGTH)).join(':') ?? '0:?'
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
