import type { Algorithm } from '../../express/schema'
import type { Expression, Statement } from '../../express/syntax'
import { isCostly, partsOf, someWithin } from '../../express/walk'
import type { Machine } from '../machine'
import type { Native } from '../natives/native'
import { nativeFor } from '../natives/natives'
import { holdsOnlyEntities } from '../population/combination'
import { Memo } from '../population/dependencies'
import { entityOf, Instance } from '../population/instance'
import type { Value } from '../values'
import { compileCoercion, unchanged } from './coercions'
import { Compiler, type StatementObserver } from './compiler'
import { RESULT, type Frame } from './frame'
import { compileBlock } from './statements'

/** By the first argument, then the second, and so on. */
type MemoTable = Map<Value, MemoTable | Memo<Value>>

/** A function, a procedure or the body of a rule. It is compiled when it first runs. */
export class Routine {
  readonly compiler: Compiler
  readonly native: Native | null
  private body?: (args: readonly Value[]) => Frame
  private readonly memos: () => MemoTable
  /** A call is cached only if it passes at most this many instances. The same pair seldom comes twice. */
  private readonly maxCachedInstances: number
  /** The parameters that take only entities. A call that passes anything else is ill-typed, so it has no result. */
  private readonly entityPlaces: number[]
  private readonly evaluate = (args: readonly Value[]): Value => {
    const { entityPlaces } = this
    for (let at = 0; at < entityPlaces.length; at++) {
      const argument = args[entityPlaces[at]]
      if (argument !== null && !entityOf(argument)) return null
    }
    const answer = this.native?.call(args[0], args.length > 1 ? args[1] : undefined)
    return answer === undefined ? this.run(args)[RESULT] : answer
  }

  constructor(
    private readonly machine: Machine,
    readonly algorithm: Algorithm,
    observer: StatementObserver | null = null,
  ) {
    const { syntax, schema, parent, kind } = algorithm
    this.compiler = new Compiler(machine, schema.source, algorithm)
    this.compiler.observer = observer
    for (const variable of [...syntax.parameters, ...syntax.locals]) this.compiler.declare(variable)
    this.entityPlaces = syntax.parameters.flatMap(({ type }, at) => (type && holdsOnlyEntities(type) ? at : []))
    this.memos = machine.withInstances((): MemoTable => new Map())
    const isPure = machine.optimises && kind === 'function' && !parent && !observer
    this.native = isPure ? nativeFor(algorithm, machine) : null
    this.maxCachedInstances = !isPure || this.native || !isWorthCaching(algorithm) ? 0 : callsItself(algorithm) ? 2 : 1
  }

  /** The result of a function. Nothing that it reads changes while a file is checked, so results can be cached. */
  call(args: readonly Value[]): Value {
    const memo = this.maxCachedInstances > 0 && this.memoFor(args)
    return memo ? this.machine.recall(memo, this.evaluate, args, this.algorithm.name) : this.evaluate(args)
  }

  /** Runs the statements, and gives the final frame. */
  run(args: readonly Value[]): Frame {
    const { budget } = this.machine
    budget.enter()
    const frame = (this.body ??= this.compileBody())(args)
    budget.leave()
    return frame
  }

  private memoFor(args: readonly Value[]): Memo<Value> | null {
    if (args.length === 1) return args[0] instanceof Instance ? this.machine.memoOf(args[0], this) : null
    let instances = 0
    for (const argument of args) {
      if (argument instanceof Instance) instances++
      else if (typeof argument === 'object' && argument !== null) return null
    }
    if (instances === 0 || instances > this.maxCachedInstances) return null
    let table = this.memos()
    for (let at = 0; ; at++) {
      let entry = table.get(args[at])
      if (!entry)
        table.set(args[at], (entry = at === args.length - 1 ? this.machine.newMemo<Value>() : (new Map() as MemoTable)))
      if (entry instanceof Memo) return entry
      table = entry
    }
  }

  /** Code that fills a frame with the parameters and the initial values of the locals. */
  compileEntry(): (args: readonly Value[], frame: Frame) => void {
    const { compiler } = this
    const { syntax } = this.algorithm
    const [parameters, locals] = [syntax.parameters, syntax.locals].map((variables) =>
      variables.map((variable) => ({
        place: compiler.declare(variable),
        coerce: compileCoercion(variable.type, compiler),
        initial: variable.initial && compiler.compile(variable.initial),
      })),
    )
    const steps = [
      ...parameters.filter(({ coerce }) => coerce !== unchanged),
      ...locals.filter(({ initial }) => initial),
    ]
    return (args, frame) => {
      // A parameter's bounds can name a later parameter.
      for (let at = 0; at < parameters.length; at++) frame[parameters[at].place] = args[at]
      for (let at = 0; at < steps.length; at++) {
        const { place, coerce, initial } = steps[at]
        frame[place] = coerce(initial ? initial(frame) : frame[place], frame)
      }
    }
  }

  private compileBody(): (args: readonly Value[]) => Frame {
    const { compiler, algorithm } = this
    const enter = this.compileEntry()
    const statements = compileBlock(algorithm.syntax.body, compiler)
    const coerceResult = compileCoercion(algorithm.syntax.result, compiler)
    const execute = (args: readonly Value[], frame: Frame): Frame => {
      enter(args, frame)
      statements(frame)
      frame[RESULT] = coerceResult(frame[RESULT], frame)
      return frame
    }
    if (algorithm.nested.size === 0) return (args) => execute(args, compiler.newFrame())

    // Nested algorithms read variables through the program's routine, and an observed routine is a separate copy.
    const shared = this.machine.program.routineOf(algorithm).compiler
    return (args) => {
      const outer = shared.activeFrame
      try {
        return execute(args, (shared.activeFrame = compiler.newFrame()))
      } finally {
        // A rule's WHERE clause runs after its statements, and may call them too.
        if (algorithm.kind !== 'rule') shared.activeFrame = outer
      }
    }
  }
}

function someStatement(statements: readonly Statement[], test: (statement: Statement) => boolean): boolean {
  return statements.some((statement) => test(statement) || someStatement(partsOf(statement)[1], test))
}

function someExpression({ syntax }: Algorithm, test: (part: Expression) => boolean): boolean {
  return (
    syntax.locals.some(({ initial }) => initial && someWithin(initial, test)) ||
    someStatement(syntax.body, (statement) => partsOf(statement)[0].some((part) => someWithin(part, test)))
  )
}

function callsItself(algorithm: Algorithm): boolean {
  return someExpression(algorithm, (part) => part.kind === 'call' && part.callee.target === algorithm)
}

/** Whether a call is likely to cost more than looking up its result would. */
function isWorthCaching(algorithm: Algorithm): boolean {
  return someStatement(algorithm.syntax.body, ({ kind }) => kind === 'repeat') || someExpression(algorithm, isCostly)
}
