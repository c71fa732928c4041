import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { Source } from '../../express/source'
import type { Expression, Statement, Variable } from '../../express/syntax'
import { aggregateOf } from '../aggregate'
import { Compiler } from '../compile/compiler'
import type { Code, Frame } from '../compile/frame'
import { compileBlock, type Action } from '../compile/statements'
import type { Machine } from '../machine'
import type { Instance } from '../population/instance'
import type { Value } from '../values'

/** What a message names: an attribute of an instance or, with no attribute, an instance passed to a function. */
export interface Mention {
  instance: number
  attribute: string | null
  isMissing: boolean
}

/** The instance of a finding, whose attributes need no `#12.` in front, and what the message has named so far. */
export interface Topic {
  subject: Instance | null
  mentions: Mention[]
}

export function topicOf(subject: Instance | null): Topic {
  return { subject, mentions: [] }
}

const codeByCompiler = new WeakMap<Compiler, Map<Expression, Code>>()
const actionsByCompiler = new WeakMap<Compiler, Map<Statement, Action>>()

/**
 * The variables at one moment in the evaluation of a rule. Expressions have no side effects and values are immutable,
 * so any part of the rule can be evaluated again here to explain it.
 */
export class Environment {
  constructor(
    readonly compiler: Compiler,
    private readonly frame: Frame,
    readonly topic: Topic,
    /** What to call SELF, in the rule of a defined type. */
    readonly selfName: string | null = null,
  ) {}

  /** For an expression of `source` that has no variables but SELF, such as a derivation. */
  static of(machine: Machine, source: Source, self: Value, topic: Topic): Environment {
    const compiler = new Compiler(machine, source)
    return new Environment(compiler, compiler.newFrame(self), topic)
  }

  get machine(): Machine {
    return this.compiler.machine
  }

  valueOf(expression: Expression): Value {
    const codes = getOrAdd(codeByCompiler, this.compiler, () => new Map<Expression, Code>())
    return getOrAdd(codes, expression, () => this.compiler.compile(expression))(this.frame)
  }

  /** Empty when the value is not an aggregate. */
  membersOf(collection: Expression): Value[] {
    return aggregateOf(this.valueOf(collection))?.toArray() ?? []
  }

  with(variable: Variable, value: Value): Environment {
    const frame = this.frame.slice()
    frame[this.compiler.declare(variable)] = value
    return new Environment(this.compiler, frame, this.topic, this.selfName)
  }

  /** The variables once a statement has run. */
  after(statement: Statement): Environment {
    const frame = this.frame.slice()
    const actions = getOrAdd(actionsByCompiler, this.compiler, () => new Map<Statement, Action>())
    getOrAdd(actions, statement, () => compileBlock([statement], this.compiler))(frame)
    return new Environment(this.compiler, frame, this.topic, this.selfName)
  }

  valueOfVariable(variable: Variable): Value {
    return this.frame[this.compiler.declare(variable)] ?? null
  }

  textOf(span: Span, max = 70): string {
    return this.compiler.source.excerpt(span, max)
  }
}
