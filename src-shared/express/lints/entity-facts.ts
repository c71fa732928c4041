import { originalOf, withSubtypes } from '../entities'
import { hasUnknownSupertype } from '../resolve/inheritance'
import type { Attribute, Entity } from '../schema'
import type { Expression, SupertypeExpression } from '../syntax'

/** The attribute of `name`, `SELF.name` or `SELF\supertype.name`, if every instance must give it a value. */
export function mandatoryAttributeOf(self: Entity, expression: Expression): Attribute | null {
  const attribute = attributeOfSelf(self, expression)
  if (attribute?.role !== 'explicit' || attribute.syntax.optional) return null
  // A subtype can derive it, and a derivation can be indeterminate.
  const original = originalOf(attribute)
  const isDerived = [...withSubtypes(original.owner)].some(({ attributes }) =>
    attributes.some((other) => other.role === 'derived' && originalOf(other) === original),
  )
  return isDerived ? null : attribute
}

function attributeOfSelf(self: Entity, expression: Expression): Attribute | null {
  if (expression.kind === 'name') return expression.target?.kind === 'attribute' ? expression.target : null
  if (expression.kind !== 'attribute') return null
  const { base, attribute } = expression
  const isSupertype =
    base.kind === 'group' && base.base.kind === 'self' && self.lineage.some((each) => each === base.entity.target)
  return base.kind === 'self' || isSupertype ? attribute.target : null
}

/** No instance is of both: a ONEOF parts them, or no inheritance joins them and no other schema could add any. */
export function excludes(first: Entity, second: Entity, isShortForm: () => boolean): boolean {
  if (hasUnknownSupertype(first) || hasUnknownSupertype(second)) return false
  const family = withSubtypes(first)
  if ([...withSubtypes(second)].some((entity) => family.has(entity))) return false
  const common = first.lineage.filter((entity) => second.lineage.includes(entity))
  if (common.length > 0)
    return common.some(({ subtypeExpressions }) => subtypeExpressions.some((each) => parts(each, first, second)))
  for (const { supertypes, subtypes } of family) for (const next of [...supertypes, ...subtypes]) family.add(next)
  return !family.has(second) && !isShortForm()
}

/** Every mention of either entity, or of a supertype of it, lies in one ONEOF, and no operand of that has both. */
function parts(expression: SupertypeExpression, first: Entity, second: Entity): boolean {
  if (expression.kind === 'subtype') return false
  const [ofFirst, ofSecond] = [first, second].map((entity) =>
    expression.operands.filter((each) => mentions(each, entity)),
  )
  if (ofFirst.length !== 1 || ofSecond.length !== 1) return false
  return ofFirst[0] === ofSecond[0] ? parts(ofFirst[0], first, second) : expression.kind === 'oneof'
}

function mentions(expression: SupertypeExpression, entity: Entity): boolean {
  if (expression.kind !== 'subtype') return expression.operands.some((operand) => mentions(operand, entity))
  return entity.lineage.some((each) => each === expression.target)
}
