import type { BinaryExpression, Expression, Query } from '../../express/syntax'
import { argumentsOf, isLiteral, operandsOf } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { splitAccess } from '../compile/attributes'
import { idsShownIn } from '../format-value'
import { Instance } from '../population/instance'
import { logicalOf, type Value } from '../values'
import { blamedLeaves, blameWithin, MAX_BLAME_DEPTH, type Blame } from './blame'
import { neededComparison, neededCount, sourceOf, typeChoiceIn, type Count } from './comparisons'
import type { Environment } from './environment'
import { usageIn } from './subjects'

// The instances that a violation is pinned on. Baselines know the finding of a global rule by these, so they do not
// follow the wording, and a change here needs a new BASELINE_VERSION.

export interface Offenders {
  /** Those that a QUERY singles out. */
  selected: Instance[]
  /** Those that the failing condition reads. A global rule is pinned on them when none is selected. */
  involved: () => number[]
}

const MAX_LEAVES = 12

const involving = (involved: () => number[]): Offenders => ({ selected: [], involved })

export function offendersOf(blame: Blame, calls = 0): Offenders {
  const leaves = blamedLeaves(blame).slice(0, MAX_LEAVES)
  const premises = leaves.every(isPremise) ? leaves.slice(0, -1) : leaves.filter(isPremise)
  const main = merged(leaves.filter((leaf) => !premises.includes(leaf)).map((leaf) => ofLeaf(leaf, calls)))
  const tests = premises.filter(({ expression }) => !argumentsOf(expression, 'exists'))
  const circumstances = (): number[] =>
    (tests.length > 0 ? tests : premises).slice(0, 2).flatMap((premise) => ofLeaf(premise, calls).involved())
  return { selected: main.selected, involved: () => [...circumstances(), ...main.involved()] }
}

function merged(all: readonly Offenders[]): Offenders {
  return {
    selected: all.flatMap(({ selected }) => selected),
    involved: () => all.slice(0, 3).flatMap((one) => one.involved()),
  }
}

function isPremise({ expression, wanted }: Blame): boolean {
  const comparison = neededComparison(expression, wanted)
  if (comparison) {
    const count = neededCount(comparison)
    return count ? count.high === 0 : comparison.operator === '<>' && isLiteral(comparison.limit)
  }
  return (
    !wanted &&
    (argumentsOf(expression, 'exists') !== null || (expression.kind === 'binary' && expression.operator === 'IN'))
  )
}

function ofLeaf(blame: Blame, calls: number): Offenders {
  const { expression, env, wanted } = blame
  if (expression.kind === 'binary') return ofOperation(expression, blame, calls)
  const within = expression.kind === 'call' && calls < MAX_BLAME_DEPTH && blameWithin(expression, env, wanted)
  if (within) {
    const inner = offendersOf(within, calls + 1)
    return calls > 0 ? inner : { ...inner, involved: () => [...holdersIn(expression, env), ...inner.involved()] }
  }
  const subject =
    expression.kind === 'interval' ? expression.item : (argumentsOf(expression, 'exists')?.[0] ?? expression)
  return involving(() => readBy(subject, env))
}

function ofOperation(expression: BinaryExpression, { env, wanted }: Blame, calls: number): Offenders {
  const { operator, left, right } = expression
  if (operator === 'XOR') {
    const sides = [left, right].map((side) => ({ expression: side, env, wanted: env.valueOf(side) !== true }))
    return involving(() => sides.flatMap((side) => offendersOf(side, calls).involved()))
  }
  const typed = [left, right].flatMap((side) => argumentsOf(side, 'typeof') ?? [])
  if (typed.length === (operator === 'IN' ? 1 : 2)) return involving(() => typed.flatMap((side) => readBy(side, env)))
  if (operator === 'IN') return involving(() => [...readBy(left, env), ...holdersIn(right, env)])
  const comparison = neededComparison(expression, wanted)
  const count = comparison && neededCount(comparison)
  return (count && ofCount(count, env, calls)) ?? involving(() => readBy(comparison?.subject ?? left, env))
}

function ofCount({ collections, high }: Count, env: Environment, calls: number): Offenders | null {
  if (collections.some((collection) => aggregateOf(env.valueOf(collection))?.form.kind === 'array')) return null
  const choice = collections.length === 1 && typeChoiceIn(collections[0])
  if (choice) return involving(() => readBy(choice.subject, env))

  const found = collections.map((collection) => env.membersOf(collection))
  const all = found.flat()
  const selected = high !== null && all.length > high ? all.filter((member) => member instanceof Instance) : []
  const blamed = high === 0 ? found.findIndex(({ length }) => length > 0) : collections.length === 1 ? 0 : -1
  const query = blamed >= 0 && collections[blamed].kind === 'query' ? collections[blamed] : null
  if (query && high === 0) {
    const inner = (): Offenders => offendersOf(blameFor(query, found[blamed][0], env, false), calls)
    return selected.length > 0 ? { selected, involved: () => inner().involved() } : inner()
  }
  const candidates = query && all.length === 0 ? env.membersOf(query.source) : []
  if (query && candidates.length === 1 && candidates[0] instanceof Instance) {
    const blame = blameFor(query, candidates[0], env, true)
    const failsOneTest = logicalOf(blame.env.valueOf(query.condition)) === false && blamedLeaves(blame).length === 1
    if (failsOneTest) return { selected: [candidates[0]], involved: () => offendersOf(blame, calls).involved() }
  }
  const involved = (): number[] =>
    collections.flatMap((collection, at) => {
      const source = sourceOf(collection)
      const shown = found[at].slice(0, found[at].length > 4 ? 3 : 4)
      return [
        ...holdersIn(usageIn(source)?.target ?? source, env),
        ...comparedIn(collection, env),
        ...shown.flatMap(idsShownIn),
      ]
    })
  return { selected, involved }
}

function blameFor({ condition, variable }: Query, member: Value, env: Environment, wanted: boolean): Blame {
  return { expression: condition, env: env.with(variable, member), wanted }
}

/** The instances outside a QUERY that it compares its members with. */
function comparedIn(expression: Expression, env: Environment): number[] {
  if (expression.kind !== 'query') return []
  const inner = env.with(expression.variable, null)
  const compared = (part: Expression): number[] => {
    if (part.kind === 'unary') return compared(part.operand)
    if (part.kind !== 'binary') return []
    const isLogic = part.operator === 'AND' || part.operator === 'OR'
    return [part.left, part.right].flatMap((side) => (isLogic ? compared(side) : holdersIn(side, inner)))
  }
  return [...comparedIn(expression.source, env), ...compared(expression.condition)]
}

function readBy(expression: Expression, env: Environment): number[] {
  return [...holdersIn(expression, env), ...idsShownIn(env.valueOf(expression))]
}

/** The instances at which an expression's paths start. */
function holdersIn(expression: Expression, env: Environment): number[] {
  const base = splitAccess(expression)?.[0]
  const value = env.valueOf(base ?? expression)
  if (base) return value instanceof Instance && !splitAccess(base) ? [value.id] : holdersIn(base, env)
  if (value instanceof Instance && isVariableOrMember(expression)) return [value.id]
  const isNamedByParts = expression.kind === 'call' || expression.kind === 'group' || expression.kind === 'index'
  const parts = expression.kind === 'index' ? [expression.base] : operandsOf(expression)
  return isNamedByParts ? parts.flatMap((part) => holdersIn(part, env)) : []
}

function isVariableOrMember(expression: Expression): boolean {
  if (expression.kind === 'index') return isVariableOrMember(expression.base)
  return expression.kind === 'name' && (expression.target?.kind === 'variable' || expression.target?.kind === 'entity')
}
