import type { AggregateType, Expression, UnderlyingType } from '../../express/syntax'
import { actualType } from '../../express/types'
import type { AggregateForm } from '../aggregate'

/** The value of a bound that is written as a number or as `?`. Undefined for any other expression. */
export function literalBound(bound: Expression): number | null | undefined {
  if (bound.kind === 'integer') return bound.value
  if (bound.kind === 'indeterminate') return null
  return bound.kind === 'unary' && bound.operator === '-' && bound.operand.kind === 'integer'
    ? -bound.operand.value
    : undefined
}

export function hasComputedBounds({ bounds }: AggregateType): boolean {
  return bounds?.some((bound) => literalBound(bound) === undefined) ?? false
}

/** Whether any level of the type has a bound that must be worked out for each instance. */
export function needsBoundsComputed(type: UnderlyingType): boolean {
  const seen = new Set<UnderlyingType>()
  for (let level = actualType(type); level.kind === 'aggregate' && !seen.has(level);) {
    if (hasComputedBounds(level)) return true
    seen.add(level)
    level = actualType(level.element)
  }
  return false
}

/** A bound that must be computed is left open. */
export function formOf({ aggregate: kind, bounds, element }: AggregateType): AggregateForm {
  return {
    kind,
    low: bounds ? (literalBound(bounds[0]) ?? null) : kind === 'array' ? 1 : 0,
    high: bounds ? (literalBound(bounds[1]) ?? null) : null,
    holdsAggregates: actualType(element).kind === 'aggregate',
  }
}
