import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Call, Expression, Statement } from '../../express/syntax'
import { chainOf, partsOf } from '../../express/walk'
import type { Frame } from '../compile/frame'
import { Routine } from '../compile/routine'
import type { Machine } from '../machine'
import type { Rule } from '../rule-names'
import { logicalOf } from '../values'
import { Environment, type Topic } from './environment'

/** A condition that must be `wanted` for the rule to hold, but is the opposite. */
export interface Blame {
  expression: Expression
  env: Environment
  wanted: boolean
}

/** Calls are followed this deep to find the condition that decided them. */
export const MAX_BLAME_DEPTH = 6

/**
 * The operands of a NOT, AND or OR that are to blame: all where any one would do, and the first that fails where all
 * are needed. Empty for a simple condition.
 */
export function blamedOperands({ expression, env, wanted }: Blame): Blame[] {
  if (expression.kind === 'unary' && expression.operator === 'NOT') {
    return [{ expression: expression.operand, env, wanted: !wanted }]
  }
  if (expression.kind !== 'binary') return []
  const { operator, left, right } = expression
  if ((operator === '=' || operator === '<>') && right.kind === 'logical' && right.value !== 'unknown') {
    const isCondition = left.kind === 'call' || left.kind === 'binary' || left.kind === 'unary'
    const needed = (right.value === (operator === '=')) === wanted
    return isCondition && logicalOf(env.valueOf(left)) === !needed ? [{ expression: left, env, wanted: needed }] : []
  }
  if (operator !== 'AND' && operator !== 'OR') return []
  const operands = chainOf(expression, operator).map((operand) => ({ expression: operand, env, wanted }))
  if (wanted === (operator === 'OR')) return operands
  const first = operands.find((operand) => logicalOf(env.valueOf(operand.expression)) === !wanted)
  return first ? [first] : []
}

/** The simple conditions that are to blame. */
export function blamedLeaves(blame: Blame): Blame[] {
  const operands = blamedOperands(blame)
  return operands.length === 0 ? [blame] : operands.flatMap(blamedLeaves)
}

/** The condition inside a function that made it give the wrong answer, where one can be singled out. */
export function blameWithin(call: Call, env: Environment, wanted: boolean, trace = traceCall(call, env)): Blame | null {
  const steps = trace?.steps
  const last = steps?.at(-1)
  return steps && last?.statement.kind === 'return' && last.statement.value
    ? blameForValue(last.statement.value, steps, steps.length - 1, wanted)
    : null
}

/** Follows a variable back to its assignment, and a literal to the IF that chose it. */
function blameForValue(value: Expression, steps: Step[], position: number, wanted: boolean): Blame | null {
  const { statement, env } = steps[position]
  if (value.kind === 'name' && value.target?.kind === 'variable')
    return blameForVariable(value, steps.slice(0, position), wanted)
  if (value.kind !== 'logical') {
    // `ok := ok AND …` was decided by the assignment that first made it FALSE.
    const leaves = blamedLeaves({ expression: value, env, wanted })
    const carried = leaves.length === 1 && leaves[0].expression.kind === 'name' ? leaves[0] : null
    return (
      (carried && blameForVariable(carried.expression, steps.slice(0, position), carried.wanted)) ?? {
        expression: value,
        env,
        wanted,
      }
    )
  }
  const guard = steps
    .slice(0, position)
    .findLast((step) => step.statement.kind === 'if' && holds(step.statement, statement))
  if (guard?.statement.kind !== 'if') return null
  const taken = logicalOf(guard.env.valueOf(guard.statement.condition))
  return typeof taken === 'boolean' ? { expression: guard.statement.condition, env: guard.env, wanted: !taken } : null
}

function blameForVariable(name: Expression, steps: Step[], wanted: boolean): Blame | null {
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

/** A statement, and the variables as they were just before it ran. */
interface Step {
  statement: Statement
  env: Environment
  /** How many statements ran before it. */
  serial: number
}

export interface Trace {
  algorithm: Algorithm
  /** In order: the last statements, and those just before each flag was first set. */
  steps: Step[]
  /** After the last statement. */
  end: Environment
}

const LAST_STEPS = 60
const STEPS_BEFORE_FLAG = 12

type Recorded = [statement: Statement, frame: Frame, serial: number]

class Tracer {
  readonly routine: Routine
  private recent: Recorded[] = []
  private readonly byFlag = new Map<Statement, Recorded[]>()
  private count = 0

  constructor(machine: Machine, algorithm: Algorithm) {
    this.routine = new Routine(machine, algorithm, (statement, frame) => this.record(statement, frame))
  }

  /** Gives what has been recorded, and forgets it. */
  take(): Recorded[] {
    const all = new Set([...[...this.byFlag.values()].flat(), ...this.recent.slice(-LAST_STEPS)])
    this.recent = []
    this.byFlag.clear()
    this.count = 0
    return [...all].sort((a, b) => a[2] - b[2])
  }

  private record(statement: Statement, frame: Frame): void {
    if (statement.kind === 'block' || statement.kind === 'null' || statement.kind === 'alias') return
    if (this.recent.push([statement, frame.slice(), this.count++]) > 4 * LAST_STEPS)
      this.recent = this.recent.slice(-LAST_STEPS)
    if (statement.kind === 'assignment' && statement.value.kind === 'logical' && !this.byFlag.has(statement)) {
      this.byFlag.set(statement, this.recent.slice(-STEPS_BEFORE_FLAG))
    }
  }
}

const tracersByMachine = new WeakMap<Machine, Map<Algorithm, Tracer>>()

/** Runs a function of the schema as it is written, and records what it does. Null for any other call. */
export function traceCall(call: Call, env: Environment): Trace | null {
  const algorithm = call.callee.target
  if (algorithm?.kind !== 'function' || algorithm.parent) return null
  if (call.args.length !== algorithm.syntax.parameters.length) return null
  const args = call.args.map((argument) => env.valueOf(argument))
  return trace(env.machine, algorithm, args, env.topic)
}

export function trace(machine: Machine, algorithm: Algorithm, args: Frame, topic: Topic): Trace {
  const tracers = getOrAdd(tracersByMachine, machine, () => new Map<Algorithm, Tracer>())
  const tracer = getOrAdd(tracers, algorithm, () => new Tracer(machine, algorithm))
  const { compiler } = tracer.routine
  tracer.take()
  const end = new Environment(compiler, tracer.routine.run(args), topic)
  const steps = tracer
    .take()
    .map(([statement, frame, serial]) => ({ statement, env: new Environment(compiler, frame, topic), serial }))
  return { algorithm, steps, end }
}

/** The condition that a violated rule is to be blamed on. */
export function blameForRule(rule: Rule, env: Environment): Blame {
  const decision = decisionIn(rule, (owner) => trace(env.machine, owner, [], env.topic))
  return decision ?? { expression: rule.syntax.condition, env, wanted: true }
}

/** For a global rule that only tests a flag, the condition among its statements that set the flag. */
export function decisionIn({ owner, syntax: { condition } }: Rule, traceOf: (owner: Algorithm) => Trace): Blame | null {
  const wanted = !(condition.kind === 'unary' && condition.operator === 'NOT')
  const flag = condition.kind === 'unary' ? condition.operand : condition
  const isFlag = owner.kind === 'rule' && flag.kind === 'name' && flag.target?.kind === 'variable'
  return isFlag ? blameForVariable(flag, traceOf(owner).steps, wanted) : null
}
