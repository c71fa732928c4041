import type { Algorithm } from '../../express/schema'
import type { Machine } from '../machine'
import { Memo } from '../model/dependencies'
import { entityOf, Instance } from '../model/instance'
import { holdsOnlyEntities } from '../model/shape'
import { nativeFor, type Native } from '../natives/natives'
import type { Value } from '../values'
import { callsItself, isWorthKeeping } from './analysis'
import { compileCoercion } from './coercions'
import { compile } from './expressions'
import { compileBlock } from './statements'
import { RESULT, Unit, type Frame, type Observer } from './unit'

/** By the first argument, then the second, and so on. */
type MemoTable = Map<Value, MemoTable | Memo<Value>>

/** A function, a procedure or the body of a rule. It is compiled when it first runs. */
export class Routine {
  readonly unit: Unit
  readonly native: Native | null
  private body?: (args: readonly Value[]) => Frame
  private readonly memos: () => MemoTable
  /** How many instances a call may name and still be kept. Pairs of them would seldom come again. */
  private readonly mostKeptInstances: number
  /** The parameters that take only entities. A call that passes anything else is ill-typed, so it has no result. */
  private readonly entityPlaces: number[]
  private readonly evaluate = (args: readonly Value[]): Value => {
    if (this.entityPlaces.some((at) => args[at] !== null && !entityOf(args[at]))) return null
    const answer = this.native?.call(args)
    return answer === undefined ? this.run(args)[RESULT] : answer
  }

  constructor(
    private readonly machine: Machine,
    readonly algorithm: Algorithm,
    observer: Observer | null = null,
  ) {
    const { syntax, schema, parent, kind } = algorithm
    this.unit = new Unit(machine, schema.source, algorithm)
    this.unit.observer = observer
    for (const variable of [...syntax.parameters, ...syntax.locals]) this.unit.declare(variable)
    this.entityPlaces = syntax.parameters.flatMap(({ type }, at) => (type && holdsOnlyEntities(type) ? at : []))
    this.memos = machine.perFile((): MemoTable => new Map())
    const isPure = machine.optimises && kind === 'function' && !parent && !observer
    this.native = isPure ? nativeFor(algorithm, machine) : null
    this.mostKeptInstances = !isPure || this.native || !isWorthKeeping(algorithm) ? 0 : callsItself(algorithm) ? 2 : 1
  }

  /** The result of a function. Nothing that it reads can change while a file is checked, so results can be kept. */
  call(args: readonly Value[]): Value {
    const memo = this.mostKeptInstances > 0 && this.memoFor(args)
    return memo ? this.machine.recall(memo, this.evaluate, args, this.algorithm.name) : this.evaluate(args)
  }

  /** Runs the statements, and gives the variables as they are left. */
  run(args: readonly Value[]): Frame {
    const { budget } = this.machine
    budget.enter()
    const frame = (this.body ??= this.compileBody())(args)
    budget.leave()
    return frame
  }

  private memoFor(args: readonly Value[]): Memo<Value> | null {
    let instances = 0
    for (const argument of args) {
      if (argument instanceof Instance) instances++
      else if (typeof argument === 'object' && argument !== null) return null
    }
    if (instances === 0 || instances > this.mostKeptInstances) return null
    let table = this.memos()
    for (let at = 0; ; at++) {
      let entry = table.get(args[at])
      if (!entry)
        table.set(args[at], (entry = at === args.length - 1 ? this.machine.newMemo<Value>() : (new Map() as MemoTable)))
      if (entry instanceof Memo) return entry
      table = entry
    }
  }

  private compileBody(): (args: readonly Value[]) => Frame {
    const { unit, algorithm } = this
    const { syntax } = algorithm
    const [parameters, locals] = [syntax.parameters, syntax.locals].map((variables) =>
      variables.map((variable) => ({
        place: unit.declare(variable),
        coerce: compileCoercion(variable.type, unit),
        initial: variable.initial && compile(variable.initial, unit),
      })),
    )
    const statements = compileBlock(syntax.body, unit)
    const coerceResult = compileCoercion(syntax.result, unit)
    const execute = (args: readonly Value[], frame: Frame): Frame => {
      // A parameter's bounds can name a later parameter.
      for (let at = 0; at < parameters.length; at++) frame[parameters[at].place] = args[at]
      for (const { place, coerce } of parameters) frame[place] = coerce(frame[place], frame)
      for (const { place, coerce, initial } of locals) if (initial) frame[place] = coerce(initial(frame), frame)
      statements(frame)
      frame[RESULT] = coerceResult(frame[RESULT], frame)
      return frame
    }
    if (algorithm.nested.size === 0) return (args) => execute(args, unit.newFrame())

    // The inner algorithms look at the program's own routine, which an observed one is not.
    const shared = this.machine.program.routineOf(algorithm).unit
    return (args) => {
      const outer = shared.activeFrame
      try {
        return execute(args, (shared.activeFrame = unit.newFrame()))
      } finally {
        // A rule's WHERE clause runs after its statements, and may call them too.
        if (algorithm.kind !== 'rule') shared.activeFrame = outer
      }
    }
  }
}
