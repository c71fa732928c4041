import type { Call, Expression } from '../../express/syntax'
import { operandsOf } from '../../express/walk'
import type { Rule } from '../rule-names'
import { logicalOf, UNKNOWN } from '../values'
import {
  askAnswer,
  askComparison,
  askDistinct,
  askInContext,
  askInterval,
  askMatch,
  askMembership,
  askParity,
  askPresence,
  askSameType,
  askSubset,
  askTruth,
  askUnique,
  type Test,
} from './asks'
import { mirrorOf, oppositeOf } from './comparisons'
import { requireCount } from './counts'
import type { Environment } from './environment'
import { readsOf } from './places'
import { allOf, ALWAYS, anyOf, meets, NEVER, once, withPremises, type Goal, type Requirement } from './requirement'
import { requireOfFunction, requireOfGlobalRule } from './routines'
import { isCollection } from './subjects'
import { Scope, type Term } from './terms'

// From a condition and the truth value that it must have, to what that asks of the file.

/** What a violated rule asks. A rule fails only on FALSE. */
export function requirementOf({ owner, syntax: { condition } }: Rule, env: Environment): Requirement {
  const scope = new Scope(env, { require: requirementOfTerm, calls: [], it: null })
  const goal = { wanted: true, isStrict: false }
  return (
    (owner.kind === 'rule' ? requireOfGlobalRule(owner, condition, scope, goal) : null) ??
    scope.term(condition).require(goal)
  )
}

function requirementOfTerm(condition: Term, goal: Goal): Requirement {
  if (condition.isConstant) return meets(condition.value, goal) ? ALWAYS : NEVER
  if (condition.scope.context.it || !meets(condition.value, goal)) return requirementFor(condition, goal)
  return { kind: 'met', reads: once(() => readsOf(condition)), restate: once(() => requirementFor(condition, goal)) }
}

const definitely = (wanted: boolean): Goal => ({ wanted, isStrict: true })

function requirementFor(condition: Term, goal: Goal): Requirement {
  const { expression } = condition
  const { wanted } = goal
  const test = { condition, wanted }
  if (expression.kind === 'unary' && expression.operator === 'NOT')
    return condition.part(expression.operand).require({ ...goal, wanted: !wanted })
  if (expression.kind === 'interval') return askInterval(test, expression)
  if (expression.kind === 'call') return requireCall(condition, expression, goal)
  if (expression.kind !== 'binary') return askTruth(test)

  const { operator } = expression
  if (operator === 'AND' || operator === 'OR') {
    const parts = condition.chainOf(operator).map((operand) => operand.require(goal))
    if (wanted === (operator === 'AND')) return allOf(parts)
    return condition.scope.context.it ? anyOf(parts) : withPremises(anyOf(parts))
  }
  const [left, right] = [condition.part(expression.left), condition.part(expression.right)]
  if (operator === 'XOR') return requireOdd(condition, left, right, wanted)
  if (operator === 'IN') return askMembership(test, left, right)
  if (operator === 'LIKE') return askMatch(test, left, right)
  return requireComparison(test, left, right)
}

/** XOR. Both sides must be TRUE or FALSE, so each way out says what becomes of both. */
function requireOdd(condition: Term, left: Term, right: Term, wanted: boolean): Requirement {
  if (!wanted || condition.scope.context.it) return requireAlike(left, right, !wanted)
  const operands = condition.chainOf('XOR')
  const holding = operands.filter(({ value }) => logicalOf(value) === true)
  // A side that is TRUE only for want of a value says what the value must be once it is there, so it is the one to keep.
  const vacuous = holding.filter((operand) => comparesMissingType(operand))
  const isTooMany = holding.length > 1 && logicalOf(condition.value) === false
  const choices = !isTooMany ? operands : vacuous.length > 0 ? vacuous : holding
  const ways = choices.map((chosen) =>
    allOf(operands.map((operand) => operand.require(definitely(operand === chosen)))),
  )
  return anyOf(ways, true)
}

function comparesMissingType(term: Term): boolean {
  const sides = term.operandsOf('<>') ?? term.operandsOf('=')
  if (sides) return sides.some((side) => side.argumentOf('typeof')?.value === null)
  return (
    term.expression.kind === 'unary' &&
    operandsOf(term.expression).some((operand) => comparesMissingType(term.part(operand)))
  )
}

function requireAlike(left: Term, right: Term, isAlike: boolean): Requirement {
  const ways = [true, false].map((first) =>
    allOf([left.require(definitely(first)), right.require(definitely(first === isAlike))]),
  )
  return anyOf(ways, true)
}

const TESTS = new Set(['AND', 'OR', 'XOR', 'IN', 'LIKE'])

function isCondition({ expression, value }: Term): boolean {
  if (expression.kind === 'binary') return TESTS.has(expression.operator) || oppositeOf(expression.operator) !== null
  if (expression.kind === 'unary') return expression.operator === 'NOT'
  if (expression.kind !== 'call') return expression.kind === 'interval'
  if (['exists', 'odd', 'value_in', 'value_unique'].includes(expression.callee.name)) return true
  return expression.callee.target?.kind === 'function' && (typeof value === 'boolean' || value === UNKNOWN)
}

function requireComparison(test: Test, left: Term, right: Term): Requirement {
  const { condition, wanted } = test
  const { operator: written } = condition.expression as Expression & { kind: 'binary' }
  const opposite = oppositeOf(written)
  if (!opposite) return askTruth(test)
  if ((written === '<=' || written === '>=') && [left, right].some(isCollection))
    return written === '<=' ? askSubset(test, left, right) : askSubset(test, right, left)

  const needed = wanted ? written : opposite
  const isEquality = needed === '=' || needed === '<>'
  if (isEquality) {
    if (isCondition(left) || isCondition(right)) {
      const isUnknown = [left, right].some((side) => side.isConstant && logicalOf(side.value) === UNKNOWN)
      return isUnknown ? askTruth(test) : requireAlike(left, right, needed === '=')
    }
    const [first, second] = [left, right].map((side) => side.argumentOf('typeof'))
    if (first && second) return askSameType(test, first, second, needed === '=')
    const distinct = needed === '=' && askDistinct(test, [left, right])
    if (distinct) return distinct
  }
  const [subject, operator, limit] =
    rankOf(right) > rankOf(left) ? [right, mirrorOf(needed), left] : [left, needed, right]
  return requireCount(test, subject, operator, limit) ?? askComparison(test, subject, operator, limit)
}

/** Which side of a comparison it is about: the member at hand before anything else, and a constant last. */
function rankOf(side: Term): number {
  const { it } = side.scope.context
  if (it && side.uses((binding) => binding === it)) return 3
  if (side.uses(({ kind }) => kind === 'member' || kind === 'any')) return 2
  return side.isConstant ? 0 : 1
}

function requireCall(condition: Term, call: Call, goal: Goal): Requirement {
  const test = { condition, wanted: goal.wanted }
  const args = call.args.map((argument) => condition.part(argument))
  const { target, name } = call.callee
  if (target?.kind === 'function') {
    if (name === 'item_in_context' && args.length === 2) return askInContext(test, call, args[0], args[1])
    return requireOfFunction(condition, call, target, goal) ?? askAnswer(test, call)
  }
  if (name === 'exists') {
    // A QUERY is never given a missing member.
    const isMember = args[0].binding?.kind === 'member' || args[0].binding?.kind === 'any'
    return !isMember ? askPresence(test, args[0]) : goal.wanted ? ALWAYS : NEVER
  }
  if (name === 'odd') return askParity(test, args[0])
  if (name === 'value_unique') return askUnique(test, args[0])
  return name === 'value_in' && args.length === 2 ? askMembership(test, args[1], args[0]) : askTruth(test)
}
