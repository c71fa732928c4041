import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Source } from '../../express/source'
import type { BinaryExpression, Expression, Statement, Variable } from '../../express/syntax'
import { isCostly, isLiteral } from '../../express/walk'
import { Unevaluable } from '../budget'
import type { Machine } from '../machine'
import type { Value } from '../values'
import { compileExpression, compileHoisted } from './expressions'
import { constant, SELF, type Code, type Frame } from './frame'
import { cachedByType, typeSubjectOf } from './type-tests'

/** A QUERY whose condition is being compiled. `invariants` are the frame indexes to reset each time it starts. */
export interface OpenQuery {
  variable: Variable
  invariants: number[]
}

/** Called before each statement runs. */
export type StatementObserver = (statement: Statement, frame: Frame) => void

/** The state of compiling one rule, derivation or algorithm: mainly the index of each variable in its frames. */
export class Compiler {
  readonly aliases = new Map<Variable, Expression>()
  /** Outermost first. */
  queries: OpenQuery[] = []
  observer: StatementObserver | null = null
  /** Called with the operands of each binary operator except AND and OR. */
  onOperands: ((expression: BinaryExpression, left: Value, right: Value) => void) | null = null
  /** For an algorithm with nested algorithms: the running frame, in which they find its variables. */
  activeFrame: Frame = []
  private readonly places = new Map<Variable, number>()
  private readonly emptyFrame: Frame = [null, null]

  constructor(
    readonly machine: Machine,
    readonly source: Source,
    readonly algorithm: Algorithm | null = null,
  ) {}

  /** Turns an expression into closures once, so that running it looks nothing up and never walks the tree. */
  compile(expression: Expression): Code {
    const { optimises } = this.machine
    const subject = optimises && !this.onOperands && typeSubjectOf(expression, this.source)
    if (subject) return cachedByType(this.compile(subject), compileExpression(expression, this), this.machine)
    if (optimises && isCostly(expression)) return compileHoisted(expression, this)
    const code = compileExpression(expression, this)
    return optimises && isLiteral(expression) ? constant(code([])) : code
  }

  /** A new compiler with no variables, for text of another declaration. */
  forSource(source: Source): Compiler {
    return new Compiler(this.machine, source)
  }

  /** The variable's index in a frame. */
  declare(variable: Variable): number {
    return getOrAdd(this.places, variable, () => this.addPlace())
  }

  addPlace(): number {
    return this.emptyFrame.push(null) - 1
  }

  /** The compiler that declares a variable (this one or an enclosing algorithm's), and its index there. */
  locate(variable: Variable): [Compiler, number] {
    const place = this.places.get(variable)
    if (place !== undefined) return [this, place]
    const parent = this.algorithm?.parent
    return parent ? this.machine.program.routineOf(parent).compiler.locate(variable) : [this, this.declare(variable)]
  }

  newFrame(self: Value = null): Frame {
    const frame = this.emptyFrame.slice()
    frame[SELF] = self
    return frame
  }

  /** Code for something that the schema gets wrong. A rule that reaches it is reported as not evaluated. */
  fault(place: { start: number }, problem: string): () => never {
    return () => {
      const { line } = this.source.positionOf(place.start)
      throw new Unevaluable('schema-fault', `${problem}, on line ${line} of the schema`)
    }
  }
}
