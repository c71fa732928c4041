import type { Entity } from '../schema'
import type { BinaryExpression, Expression, Interval } from '../syntax'
import { constantString } from '../walk'
import { excludes, mandatoryAttributeOf } from './entity-facts'
import { builtInArguments, type Setting } from './lint'
import { findQualified } from './qualified-names'
import { itemNameOf } from './sorts'

/** A condition gives this value, or else UNKNOWN, whatever the data. */
export interface Outcome {
  value: boolean
  reason: string
}

interface Site extends Setting {
  self: Entity | null
}

/** The values that a number can have. `reason` is absent for a literal. */
interface Range {
  least: number
  most: number
  reason?: string
}

const FINDS_NOTHING = 'a QUERY in it finds nothing, as '

const HOLDS_FOR_EQUALS: Partial<Record<string, boolean>> = {
  '=': true,
  '<=': true,
  '>=': true,
  ':=:': true,
  '<>': false,
  '<': false,
  '>': false,
  ':<>:': false,
}

/** Null unless the outcome is evident from the text. */
export function outcomeOf(condition: Expression, site: Site): Outcome | null {
  switch (condition.kind) {
    case 'logical':
      return condition.value === 'unknown'
        ? null
        : { value: condition.value, reason: `${quoted(condition, site)} is a constant` }
    case 'unary': {
      const inner = condition.operator === 'NOT' && outcomeOf(condition.operand, site)
      return inner ? { ...inner, value: !inner.value } : null
    }
    case 'call': {
      const operand = builtInArguments(condition, 'exists')?.at(0)
      const attribute = operand && site.self && mandatoryAttributeOf(site.self, operand)
      return attribute ? { value: true, reason: `${attribute.name} is not OPTIONAL, so it always exists` } : null
    }
    case 'interval':
      return isEmpty(condition, site) ? { value: false, reason: `${quoted(condition, site)} is empty` } : null
    case 'binary':
      if (condition.operator === 'AND' || condition.operator === 'OR') return ofJunction(condition, site)
      return condition.operator === 'IN' ? ofTypeTest(condition, site) : ofComparison(condition, site)
    default:
      return null
  }
}

function quoted(expression: Expression, { schema }: Site, most = 60): string {
  return schema.source.excerpt(expression, most)
}

function ofJunction(junction: BinaryExpression, site: Site): Outcome | null {
  const deciding = junction.operator === 'OR'
  const terms = termsOf(junction, junction.operator)
  const outcomes = terms.map((term) => outcomeOf(term, site))
  const decided = outcomes.find((outcome) => outcome?.value === deciding)
  if (decided) return decided
  if (outcomes.every((outcome) => outcome !== null))
    return { value: !deciding, reason: [...new Set(outcomes.map(({ reason }) => reason))].join(', and ') }

  // `(x <> 1) OR (x <> 2)`, and `(x = 1) AND (x = 2)`.
  const values = new Map<string, string | number>()
  for (const term of terms) {
    if (term.kind !== 'binary' || term.operator !== (deciding ? '<>' : '=')) continue
    const value = constantString(term.right) ?? itemNameOf(term.right) ?? numberOf(term.right)
    if (value === undefined) continue
    const subject = quoted(term.left, site, Infinity)
    const other = values.get(subject) ?? value
    if (other !== value)
      return { value: deciding, reason: `${quoted(term.left, site)} cannot be both ${other} and ${value}` }
    values.set(subject, value)
  }
  return null
}

function termsOf(expression: Expression, operator: string): Expression[] {
  if (expression.kind !== 'binary' || expression.operator !== operator) return [expression]
  return [...termsOf(expression.left, operator), ...termsOf(expression.right, operator)]
}

function ofTypeTest({ left, right }: BinaryExpression, site: Site): Outcome | null {
  const { self } = site
  const text = constantString(left)
  const parts = text === text?.toUpperCase() ? text?.toLowerCase().split('.') : undefined
  if (!self || parts?.length !== 2 || builtInArguments(right, 'typeof')?.at(0)?.kind !== 'self') return null
  const tested = findQualified(parts[0], parts[1], site)
  if (tested?.kind !== 'entity') return null
  if (self.lineage.includes(tested)) return { value: true, reason: `SELF is always of the type ${tested.name}` }
  const isImpossible = excludes(self, tested, site.isShortForm)
  return isImpossible ? { value: false, reason: `no ${self.name} can also be of the type ${tested.name}` } : null
}

function ofComparison({ operator, left, right }: BinaryExpression, site: Site): Outcome | null {
  const forEquals = HOLDS_FOR_EQUALS[operator]
  if (forEquals === undefined) return null
  const [first, second] = [rangeOf(left, site), rangeOf(right, site)]
  if (first && second) {
    const possible = new Set<boolean>()
    if (first.least < second.most) possible.add(operator.includes('<'))
    if (first.most > second.least) possible.add(operator.includes('>'))
    if (first.least <= second.most && second.least <= first.most) possible.add(forEquals)
    const reason = first.reason ?? second.reason ?? 'it compares two constants'
    if (possible.size === 1) return { value: possible.has(true), reason }
  }
  // Two calls can make two instances.
  if (left.kind !== right.kind || (operator.startsWith(':') && left.kind === 'call')) return null
  const isSame = quoted(left, site, Infinity) === quoted(right, site, Infinity)
  return isSame ? { value: forEquals, reason: `${quoted(left, site)} is compared with itself` } : null
}

function isEmpty({ low, lowOperator, highOperator, high }: Interval, site: Site): boolean {
  const [from, to] = [rangeOf(low, site)?.least, rangeOf(high, site)?.most]
  if (from === undefined || to === undefined) return false
  return from > to || (from === to && (lowOperator === '<' || highOperator === '<'))
}

function numberOf(expression: Expression): number | undefined {
  if (expression.kind === 'integer' || expression.kind === 'real') return expression.value
  if (expression.kind !== 'unary' || expression.operator === 'NOT') return undefined
  const value = numberOf(expression.operand)
  return value !== undefined && expression.operator === '-' ? -value : value
}

function rangeOf(expression: Expression, site: Site): Range | null {
  const value = numberOf(expression)
  if (value !== undefined) return { least: value, most: value }
  const name = ['sizeof', 'length', 'blength', 'abs'].find((each) => builtInArguments(expression, each))
  if (!name) return null
  const collection = builtInArguments(expression, 'sizeof')?.at(0)
  const filter = collection?.kind === 'query' ? outcomeOf(collection.condition, site) : null
  if (filter?.value === false)
    return { least: 0, most: 0, reason: FINDS_NOTHING + filter.reason.replace(FINDS_NOTHING, '') }
  return { least: 0, most: Infinity, reason: `${name.toUpperCase()} is never negative` }
}
