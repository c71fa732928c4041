import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Call, Case, Expression, Repeat, Statement, Variable } from '../../express/syntax'
import { chainOf, isVariable, mentions, someWithin } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import type { Frame } from '../compile/frame'
import { Routine } from '../compile/routine'
import type { Machine } from '../machine'
import { logicalOf, numberOf, type Value } from '../values'
import { askAnswer } from './asks'
import { Environment } from './environment'
import { Branches } from './branches'
import { readsOf } from './places'
import {
  allOf,
  ALWAYS,
  anyOf,
  asksIn,
  framed,
  isDenial,
  isMet,
  MAX_EXAMINED_FAILURES,
  meets,
  NEVER,
  once,
  withPremises,
  type Ask,
  type Failure,
  type Goal,
  type Requirement,
  type Words,
} from './requirement'
import { mentionArguments } from './subjects'
import { Scope, type Term, type Binding } from './terms'

// Sees through the statements of a function or a global rule. They are followed as they run, except that a branch that
// would give the wrong answer is noted and passed by, so that every fault is found and not only the first.

const MAX_CALL_DEPTH = 6
/** More alternatives than this from one IF in a loop are left out. */
const MAX_WAYS = 2
/** Conditions that hold in later turns of a loop than these are taken not to be upset by a change. */
const MAX_MET_STEPS = 200
const MAX_DETOURS = 4

/** Null where the function cannot be followed. */
export function requireOfFunction(condition: Term, call: Call, algorithm: Algorithm, goal: Goal): Requirement | null {
  const { parameters, body, locals } = algorithm.syntax
  const { context } = condition.scope
  if (algorithm.parent || context.calls.length >= MAX_CALL_DEPTH || call.args.length !== parameters.length) return null
  const args = call.args.map((argument) => condition.part(argument))
  const scope = entered(algorithm, args, condition.scope)
  if (!scope) return null
  if (context.it) {
    // With no certain member there is no one path through the statements.
    const only = body.at(0)
    return only?.kind === 'return' && only.value && locals.length === 0 ? scope.term(only.value).require(goal) : null
  }
  const test = { condition, wanted: goal.wanted }
  const walk = follow(body, scope, goal, askAnswer(test, call))
  if (isMet(walk.requirement) && !meets(condition.value, goal)) return null
  const ways =
    walk.hasOtherWays && context.calls.length === 0
      ? anyOf([walk.requirement, askAnswer(test, call, true)])
      : walk.requirement
  return context.calls.length > 0 ? ways : framed(ways, { onSaid: () => mentionArguments(condition, call) })
}

/** Null where the condition reads no variable, or the statements cannot be followed. */
export function requireOfGlobalRule(
  rule: Algorithm,
  condition: Expression,
  outer: Scope,
  goal: Goal,
): Requirement | null {
  const { locals, body } = rule.syntax
  if (!locals.some((local) => mentions(condition, local))) return null
  const scope = entered(rule, [], outer)
  const { start, end } = condition
  const walk = scope && follow([...body, { kind: 'return', value: condition, start, end }], scope, goal, null)
  return walk && walk.requirement !== NEVER && !isMet(walk.requirement) ? walk.requirement : null
}

interface Entry {
  routine: Routine
  enter: (args: readonly Value[], frame: Frame) => void
}

const entriesByMachine = new WeakMap<Machine, Map<Algorithm, Entry>>()

/** The scope before the first statement. */
function entered(
  algorithm: Algorithm,
  args: readonly Term[],
  { env: { machine, topic }, context }: Scope,
): Scope | null {
  // Nested algorithms read the variables of a running frame, and there is none here.
  if (
    algorithm.nested.size > 0 &&
    algorithm.syntax.declarations.some(({ kind }) => kind === 'function' || kind === 'procedure')
  )
    return null
  const entries = getOrAdd(entriesByMachine, machine, () => new Map<Algorithm, Entry>())
  const { routine, enter } = getOrAdd(entries, algorithm, () => {
    const copy = new Routine(machine, algorithm)
    return { routine: copy, enter: copy.compileEntry() }
  })
  const frame = routine.compiler.newFrame()
  enter(
    args.map(({ value }) => value),
    frame,
  )
  const env = new Environment(routine.compiler, frame, topic)
  let scope = new Scope(env, { ...context, calls: algorithm.kind === 'rule' ? [] : [...context.calls, algorithm] })
  const { parameters, locals } = algorithm.syntax
  for (const [at, parameter] of parameters.entries())
    scope = scope.bind(parameter, bindingFor(args[at], env.valueOfVariable(parameter)))
  for (const local of locals) {
    const { start, end, initial } = local
    scope = scope.bind(
      local,
      bindingFor(scope.term(initial ?? { kind: 'indeterminate', start, end }), env.valueOfVariable(local)),
    )
  }
  return scope
}

/** A variable is not the term that it was given where its type has dropped repeats. */
function bindingFor(term: Term, value: Value): Binding {
  const isChanged = term.members !== null && term.members.size !== aggregateOf(value)?.size
  return isChanged ? { kind: 'gathered', added: { term, earlier: null } } : { kind: 'term', term }
}

interface Followed {
  requirement: Requirement
  /** The path ended in the wrong answer, and passed branches that might give the right one. */
  hasOtherWays: boolean
}

/** `whole` asks for the right answer in so many words, for what the statements leave open. */
function follow(statements: readonly Statement[], scope: Scope, goal: Goal, whole: Ask | null): Followed {
  const walkWith = (detour: Statement | null): Walk =>
    new Walk(scope, goal, Branches.of(statements, goal), whole, detour).run(statements)
  const first = walkWith(null)
  const requirement = first.requirement()
  if (requirement !== NEVER) return { requirement, hasOtherWays: first.end === NEVER && first.forks.length > 0 }
  for (const fork of first.forks.slice(-MAX_DETOURS).reverse()) {
    const other = walkWith(fork).requirement()
    if (other !== NEVER) return { requirement: other, hasOtherWays: first.forks.length > 1 }
  }
  const partial = whole ? first.requirement(whole) : NEVER
  return { requirement: partial === NEVER ? (whole ?? NEVER) : partial, hasOtherWays: false }
}

/** Something that must hold for the path to go on, or a way to the right answer without the rest of the path. */
interface Step {
  isWay: boolean
  isInLoop: boolean
  requirement: Requirement
}

type Exit = 'skip' | 'escape' | 'return' | undefined

/** An IF takes UNKNOWN as FALSE. */
const goalFor = (isThen: boolean): Goal => ({ wanted: isThen, isStrict: isThen })

class Walk {
  /** The IFs whose other branch has a say in the answer. */
  readonly forks: Statement[] = []
  /** What the path's last statement asks. */
  end: Requirement = NEVER
  private readonly steps: Step[] = []
  private readonly wayCounts = new Map<Statement, number>()
  /** The conditions of the branches that the walk is in. */
  private guards: Term[] = []
  /** Why a variable was last changed in a way that has no name, as by `count := count - 1`. */
  private adjustedBy: Term | null = null
  private metSteps = 0
  private failedSteps = 0
  private isUnfinished = false
  private loops = 0

  constructor(
    private scope: Scope,
    private readonly goal: Goal,
    private readonly verdicts: Branches,
    private readonly whole: Ask | null,
    /** An IF at which to take the branch that the file does not. */
    private readonly detour: Statement | null,
  ) {}

  run(statements: readonly Statement[]): this {
    if (this.block(statements) !== 'return' && !this.goal.isStrict) this.end = ALWAYS
    return this
  }

  requirement(end = this.end): Requirement {
    let rest = end
    let musts: Step[] = []
    for (const step of this.steps.toReversed()) {
      if (step.isWay) [rest, musts] = [withPremises(anyOf([step.requirement, together(musts.reverse(), rest)])), []]
      else musts.push(step)
    }
    const whole = together(musts.reverse(), rest)
    return this.isUnfinished ? framed(whole, { isUnfinished: true }) : whole
  }

  private block(statements: readonly Statement[]): Exit {
    for (const statement of statements) {
      const exit = this.statement(statement)
      if (exit) return exit
    }
    return undefined
  }

  private statement(statement: Statement): Exit {
    switch (statement.kind) {
      case 'skip':
      case 'escape':
        return statement.kind
      case 'block':
        return this.block(statement.body)
      case 'alias':
        this.scope.env.compiler.aliases.set(statement.variable, statement.place)
        this.scope = this.scope.bind(statement.variable, { kind: 'term', term: this.scope.term(statement.place) })
        return this.block(statement.body)
      case 'return':
        this.end = statement.value ? this.withGuards(this.scope.term(statement.value).require(this.goal)) : NEVER
        return 'return'
      case 'if':
        return this.branch(statement)
      case 'case':
        return this.choose(statement)
      case 'repeat':
        return this.repeat(statement)
      case 'assignment':
        this.assign(statement)
        return undefined
      default:
        this.execute(statement, statement.kind === 'call' ? statement.args : [])
        return undefined
    }
  }

  private must(requirement: Requirement): void {
    const isInLoop = this.loops > 0
    if (requirement === ALWAYS || (requirement.kind === 'met' && isInLoop && ++this.metSteps > MAX_MET_STEPS)) return
    if (isInLoop && !isMet(requirement)) this.failedSteps++
    // An instance that is added for one turn is taken not to upset the others.
    const own =
      requirement.kind === 'met' && isInLoop
        ? { ...requirement, reads: () => requirement.reads().filter(({ holder }) => holder) }
        : requirement
    this.steps.push({ isWay: false, isInLoop, requirement: this.withGuards(own) })
  }

  /** Adds why the walk came here, where that is something that the file says, such as the kind of a measure. */
  private withGuards(requirement: Requirement): Requirement {
    if (requirement.kind === 'met') return requirement
    const tests = this.guards.filter(
      ({ expression }) => expression.kind === 'binary' && ['=', 'IN'].includes(expression.operator),
    )
    const premises = tests
      .concat(this.adjustedBy ?? [])
      .map((guard) => guard.require(goalFor(false)))
      .filter(isDenial)
    return premises.length > 0 ? framed(requirement, { premises }) : requirement
  }

  private branch(statement: Statement & { kind: 'if' }): Exit {
    const condition = this.scope.term(statement.condition)
    const bodyOf = (isThen: boolean): Statement[] => (isThen ? statement.then : statement.else)
    const [then, otherwise] = [true, false].map((isThen) => this.verdicts.verdictOfBranch(bodyOf(isThen)))
    let isThen = (logicalOf(condition.value) === true) !== (statement === this.detour)
    if (then === otherwise) {
      const hasSay = this.verdicts.hasSay(bodyOf(!isThen))
      if (hasSay && then === null && !condition.isConstant && !this.forks.includes(statement))
        this.forks.push(statement)
      if (then === null) this.must(condition.require(goalFor(isThen)))
    } else if (then === 'wrong' || otherwise === 'wrong') {
      isThen = otherwise === 'wrong'
      const requirement = condition.require(goalFor(isThen))
      this.must(requirement)
      // Past a fault, a search that calls itself would only go round the same cycle again.
      if (this.verdicts.isRecursive && !isMet(requirement)) {
        this.end = ALWAYS
        return 'return'
      }
    } else {
      isThen = otherwise === 'right'
      const way = condition.require(goalFor(!isThen))
      const count = this.wayCounts.get(statement) ?? 0
      this.wayCounts.set(statement, count + 1)
      if (count < MAX_WAYS || isMet(way)) this.steps.push({ isWay: true, isInLoop: this.loops > 0, requirement: way })
    }
    if (!isThen || then === 'wrong' || otherwise === 'wrong') return this.block(bodyOf(isThen))
    const outer = this.guards
    this.guards = [...outer, condition]
    const exit = this.block(statement.then)
    this.guards = outer
    return exit
  }

  private choose({ selector, branches, otherwise, start }: Case): Exit {
    const tests = branches.flatMap(({ labels, action }) =>
      labels.map((label) => ({ action, test: this.scope.term(equalityOf(selector, label, start)) })),
    )
    const chosen = tests.find(({ test }) => logicalOf(test.value) === true)
    if (chosen && this.verdicts.verdictOfBranch([chosen.action]) !== 'wrong') {
      this.must(chosen.test.require(goalFor(true)))
      // What a CASE settles is often used only after it.
      if (this.loops === 0) this.guards = [...this.guards, chosen.test]
      return this.statement(chosen.action)
    }
    const isRight = (action: Statement): boolean => this.verdicts.verdictOfBranch([action]) === 'right'
    const ways = anyOf(tests.filter(({ action }) => isRight(action)).map(({ test }) => test.require(goalFor(true))))
    this.steps.push({ isWay: true, isInLoop: this.loops > 0, requirement: ways })
    for (const { test, action } of tests) if (!isRight(action)) this.must(test.require(goalFor(false)))
    return otherwise ? this.statement(otherwise) : undefined
  }

  private repeat(statement: Repeat): Exit {
    const { counter, body } = statement
    const limits = counter
      ? [counter.from, counter.to, counter.by ?? []].flat().map((limit) => this.scope.term(limit))
      : []
    const [first, last, step = 1] = counter ? limits.map(({ value }) => numberOf(value)) : [1, Infinity]
    // Members that are added must pass the loop too.
    const { whole } = this
    if (whole) this.must({ kind: 'met', reads: once(() => limits.flatMap(readsOf)), restate: () => whole })
    if (first === null || last === null || !step) return undefined
    const holds = (condition: Expression): boolean => logicalOf(this.scope.env.valueOf(condition)) === true
    let exit: Exit
    this.loops++
    for (let count = first; step > 0 ? count <= last : count >= last; count += step) {
      const { env } = this.scope
      env.machine.budget.spend(1)
      if (counter)
        this.scope = this.scope.bind(counter.variable, { kind: 'counter' }, env.with(counter.variable, count))
      if (statement.while && !holds(statement.while)) break
      // The rule itself may stop at its first fault, and going on past them all could take far longer than it did.
      if (this.failedSteps >= MAX_EXAMINED_FAILURES) {
        this.isUnfinished = true
        this.end = ALWAYS
        exit = 'return'
        break
      }
      exit = this.block(body)
      if (exit === 'return' || exit === 'escape' || (statement.until && holds(statement.until))) break
    }
    this.loops--
    return exit === 'return' ? exit : undefined
  }

  private assign(statement: Statement & { kind: 'assignment' }): void {
    const { place, value } = statement
    const { scope } = this
    const variable = place.kind === 'name' && place.target?.kind === 'variable' ? place.target : null
    if (!variable || scope.env.compiler.aliases.has(variable)) return this.execute(statement, [place])
    const othersIn = (operator: 'AND' | 'OR' | '+'): Expression[] | null => {
      const [own, ...others] = chainOf(value, operator)
      return isVariable(own, variable) && others.length > 0 ? others : null
    }
    // `ok := ok AND …` asks for each in turn.
    const good = this.verdicts.goodValueOf(variable)
    const conditions = good === undefined ? null : othersIn(good ? 'AND' : 'OR')
    if (conditions && good !== undefined) {
      for (const condition of conditions) this.must(scope.term(condition).require({ ...this.goal, wanted: good }))
      return
    }
    const env = scope.env.after(statement)
    const addends = othersIn('+')?.map((addend) => scope.term(addend))
    const isSelfMade = this.loops > 0 && good === undefined && mentions(value, variable)
    if (!addends && !isSelfMade) {
      this.scope = scope.bind(variable, bindingFor(scope.term(value), env.valueOfVariable(variable)), env)
      return
    }
    if (isSelfMade && !addends) this.adjustedBy = this.guards.at(-1) ?? null
    const before = scope.term(place)
    const isBlank = before.isConstant && !before.members?.size
    let added =
      before.binding?.kind === 'gathered' ? before.binding.added : isBlank ? null : { term: before, earlier: null }
    for (const term of addends ?? []) added = { term, earlier: added }
    this.scope = scope.bind(variable, { kind: 'gathered', added: addends ? added : null }, env)
  }

  /** Runs a statement that changes a part of a variable, or calls a procedure. */
  private execute(statement: Statement, changed: readonly Expression[]): void {
    const env = this.scope.env.after(statement)
    const variables: Variable[] = []
    const note = (part: Expression): boolean => {
      if (part.kind === 'name' && part.target?.kind === 'variable') variables.push(part.target)
      return false
    }
    for (const expression of changed) someWithin(expression, note)
    for (const variable of variables) {
      const isChanged = env.valueOfVariable(variable) !== this.scope.env.valueOfVariable(variable)
      if (isChanged) this.scope = this.scope.bind(variable, { kind: 'gathered', added: null }, env)
    }
  }
}

const equalities = new WeakMap<Expression, Expression>()

/** `selector = label`. It is kept, since compiled code is found by its expression. */
function equalityOf(selector: Expression, label: Expression, start: number): Expression {
  return getOrAdd(equalities, label, () => ({
    kind: 'binary',
    operator: '=',
    left: selector,
    right: label,
    start,
    end: label.end,
  }))
}

/** The failing turns of loops are gathered, so that those that fail alike are said once. */
function together(steps: readonly Step[], rest: Requirement): Requirement {
  const isFailure = ({ isInLoop, requirement }: Step): boolean =>
    isInLoop && requirement !== NEVER && !isMet(requirement)
  const failures = steps.filter(isFailure).map(({ requirement }): Failure => {
    const label = (): string => labelOf(asksIn(requirement)[0].words())
    return { identity: requirement, label, requirement }
  })
  const plain = steps.filter((step) => !isFailure(step)).map(({ requirement }) => requirement)
  return allOf([...plain, failures.length > 0 ? { kind: 'each', failures, others: [], extent: ALWAYS } : ALWAYS, rest])
}

/** What tells one turn from another: `#12` or `slopes[2]`. */
function labelOf({ subject, object }: Words): string {
  return /#\d+/.exec(subject === 'the file' ? object : subject)?.[0] ?? subject
}
