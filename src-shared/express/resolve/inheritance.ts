import { getOrAdd } from '../../common/get-or-add'
import { didYouMean } from '../../common/wording'
import { findAttribute, isSubtypeOf, visibleAttributes, withSubtypes } from '../entities'
import type { Attribute, Entity } from '../schema'
import type { AttributeReference, SupertypeExpression, Type } from '../syntax'
import { reportDuplicates } from './declare'
import type { Scope } from './scope'

/** Fills in `lineage` and `subtypes`, cutting any cycle. Gives the entities with supertypes before their subtypes. */
export function linkInheritance(entities: Iterable<Entity>): Entity[] {
  const order: Entity[] = []
  const open = new Set<Entity>()
  const visit = (entity: Entity): void => {
    if (entity.lineage.length > 0) return
    open.add(entity)
    if (entity.supertypes.some((supertype) => open.has(supertype))) {
      const message = `${entity.name} is a subtype of itself.`
      entity.schema.source.report('error', 'schema', 'circular-inheritance', entity.syntax.name, message)
      entity.supertypes = entity.supertypes.filter((supertype) => !open.has(supertype))
    }
    entity.supertypes.forEach(visit)
    open.delete(entity)
    entity.lineage = lineageOf(entity)
    for (const supertype of entity.supertypes) supertype.subtypes.push(entity)
    order.push(entity)
  }
  for (const entity of entities) visit(entity)
  return order
}

export function lineageOf(entity: Entity): Entity[] {
  return [...new Set(entity.supertypes.flatMap(({ lineage }) => lineage)), entity]
}

/** Must run on an entity's supertypes first. */
export function linkRedeclarations(entity: Entity, scope: Scope): void {
  reportDuplicates(
    scope.source,
    entity.attributes.map(({ syntax }) => (syntax.redeclares ? null : syntax.name)),
  )
  for (const attribute of entity.attributes) {
    const { redeclares } = attribute.syntax
    if (!redeclares?.group) continue
    const group = scope.bind(redeclares.group, ['entity'], 'an entity')
    if (group && (group === entity || !isSubtypeOf(entity, group))) {
      scope.error('not-a-supertype', redeclares.group, `${group.name} is not a supertype of ${entity.name}.`)
    } else if (group) attribute.redeclares = bindAttribute(redeclares, group, scope)
  }
}

/** Binds the attributes that INVERSE and UNIQUE name, and checks the subtypes that the entity lists. */
export function linkConstraints(entity: Entity, scope: Scope): void {
  const { syntax } = entity
  for (const attribute of syntax.attributes) {
    const { type, inverts } = attribute
    if (inverts) scope.resolving(attribute, 'inverts', () => linkInverse(type, inverts, scope))
  }
  for (const { attributes } of syntax.unique) for (const reference of attributes) bindIn(reference, entity, scope)
  if (syntax.supertypeOf && !scope.source.isSound) checkSubtypes(syntax.supertypeOf, entity, scope)
}

function linkInverse(type: Type, inverts: AttributeReference, scope: Scope): void {
  const user = type.kind === 'aggregate' ? type.element : type
  if (user.kind === 'named' && !user.target) return
  const isCollection = type.kind !== 'aggregate' || type.aggregate === 'set' || type.aggregate === 'bag'
  if (isCollection && user.kind === 'named' && user.target?.kind === 'entity') bindIn(inverts, user.target, scope)
  else scope.error('wrong-kind', type, 'The type of an INVERSE attribute is an entity, or a SET or BAG of one.')
}

/** In the entity that the reference names, or else in the one given. */
function bindIn(reference: AttributeReference, entity: Entity, scope: Scope): void {
  const owner = reference.group ? scope.bind(reference.group, ['entity'], 'an entity') : entity
  if (owner) bindAttribute(reference, owner, scope)
}

export function checkSubtypes(expression: SupertypeExpression, supertype: Entity, scope: Scope): void {
  if (expression.kind !== 'subtype') {
    for (const operand of expression.operands) checkSubtypes(operand, supertype, scope)
  } else if (expression.target && !isSubtypeOf(expression.target, supertype)) {
    const message = `${expression.name} is listed as a subtype of ${supertype.name}, but is not declared SUBTYPE OF it.`
    scope.warning('not-a-subtype', expression, message)
  }
}

function bindAttribute(reference: AttributeReference, entity: Entity, scope: Scope): Attribute | null {
  reference.target = findAttribute(entity, reference.name) ?? null
  // An entity with an unknown supertype may well inherit the attribute from it.
  if (!reference.target && !hasUnknownSupertype(entity)) {
    const hint = didYouMean(reference.name, visibleAttributes(entity).keys())
    scope.error(
      'unknown-attribute',
      reference,
      `${entity.name} has no attribute ${scope.source.textOf(reference)}.${hint}`,
      { kind: 'attribute', owners: [entity] },
    )
  }
  return reference.target
}

export function hasUnknownSupertype(entity: Entity): boolean {
  return entity.lineage.some(({ syntax }) => syntax.subtypeOf.some(({ target }) => !target))
}

const possibleByEntity = new WeakMap<Entity, Set<string>>()

/** The attribute names that an instance of the entity can have, counting those of its subtypes. */
export function possibleAttributeNames(entity: Entity): ReadonlySet<string> {
  return getOrAdd(possibleByEntity, entity, () => {
    const relatives = new Set([...withSubtypes(entity)].flatMap(({ lineage }) => lineage))
    return new Set([...relatives].flatMap(({ attributes }) => attributes.map(({ name }) => name)))
  })
}
