import type { Call, Expression, Statement } from '../../express/syntax'
import { partsOf } from '../../express/walk'
import { chainOf } from '../compile/analysis'
import { logicalOf } from '../values'
import type { Site } from './site'
import { traceCall, type Step } from './trace'

/** A condition that would have to be `wanted` for the rule to hold, and is the opposite. */
export interface Blame {
  expression: Expression
  site: Site
  wanted: boolean
}

/** Calls are followed this deep to find the condition that decided them. */
export const DEEPEST_BLAME = 6

/** The conditions below a NOT, AND or OR that are to blame. Mending any one of several would do. Empty at a leaf. */
export function blamedOperands({ expression, site, wanted }: Blame): Blame[] {
  if (expression.kind === 'unary' && expression.operator === 'NOT') {
    return [{ expression: expression.operand, site, wanted: !wanted }]
  }
  if (expression.kind !== 'binary') return []
  const { operator, left, right } = expression
  if ((operator === '=' || operator === '<>') && right.kind === 'logical' && right.value !== 'unknown') {
    const isCondition = left.kind === 'call' || left.kind === 'binary' || left.kind === 'unary'
    const needed = (right.value === (operator === '=')) === wanted
    return isCondition && logicalOf(site.valueOf(left)) === !needed ? [{ expression: left, site, wanted: needed }] : []
  }
  if (operator !== 'AND' && operator !== 'OR') return []
  const operands = chainOf(expression, operator).map((operand) => ({ expression: operand, site, wanted }))
  if (wanted === (operator === 'OR')) return operands
  const first = operands.find((operand) => logicalOf(site.valueOf(operand.expression)) === !wanted)
  return first ? [first] : []
}

/** The simple conditions that are to blame. */
export function blamedLeaves(blame: Blame): Blame[] {
  const operands = blamedOperands(blame)
  return operands.length === 0 ? [blame] : operands.flatMap(blamedLeaves)
}

/** The condition inside a function that made it give the wrong answer, where one can be singled out. */
export function blameWithin(call: Call, site: Site, wanted: boolean, trace = traceCall(call, site)): Blame | null {
  const steps = trace?.steps
  const last = steps?.at(-1)
  return steps && last?.statement.kind === 'return' && last.statement.value
    ? blameForValue(last.statement.value, steps, steps.length - 1, wanted)
    : null
}

/** Follows a variable back to its assignment, and a literal to the IF that chose it. */
function blameForValue(value: Expression, steps: Step[], position: number, wanted: boolean): Blame | null {
  const { statement, site } = steps[position]
  if (value.kind === 'name' && value.target?.kind === 'variable')
    return blameForVariable(value, steps.slice(0, position), wanted)
  if (value.kind !== 'logical') {
    // `ok := ok AND …` was decided by the assignment that first made it FALSE.
    const leaves = blamedLeaves({ expression: value, site, wanted })
    const carried = leaves.length === 1 && leaves[0].expression.kind === 'name' ? leaves[0] : null
    return (
      (carried && blameForVariable(carried.expression, steps.slice(0, position), carried.wanted)) ?? {
        expression: value,
        site,
        wanted,
      }
    )
  }
  const guard = steps
    .slice(0, position)
    .findLast((step) => step.statement.kind === 'if' && holds(step.statement, statement))
  if (guard?.statement.kind !== 'if') return null
  const taken = logicalOf(guard.site.valueOf(guard.statement.condition))
  return typeof taken === 'boolean' ? { expression: guard.statement.condition, site: guard.site, wanted: !taken } : null
}

export function blameForVariable(name: Expression, steps: Step[], wanted: boolean): Blame | null {
  if (name.kind !== 'name') return null
  const position = steps.findLastIndex(
    ({ statement }) =>
      statement.kind === 'assignment' && statement.place.kind === 'name' && statement.place.target === name.target,
  )
  const assignment = position < 0 ? null : steps[position].statement
  return assignment?.kind === 'assignment' ? blameForValue(assignment.value, steps, position, wanted) : null
}

function holds(outer: Statement, inner: Statement): boolean {
  return partsOf(outer)[1].some((nested) => nested === inner || holds(nested, inner))
}
