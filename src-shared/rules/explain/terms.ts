import type { Algorithm } from '../../express/schema'
import type { Expression, Variable } from '../../express/syntax'
import { argumentsOf, operandsOf } from '../../express/walk'
import { aggregateOf, type Aggregate } from '../aggregate'
import { slotFor, splitAccess, type Selector } from '../compile/attributes'
import type { Slot } from '../population/combination'
import { entityOf, type EntityValue } from '../population/instance'
import type { Value } from '../values'
import { Environment } from './environment'
import type { Goal, Requirement } from './requirement'

/** What a variable stands for. Its own name means nothing to someone who is looking at the file. */
export type Binding =
  /** A parameter, or a local that was assigned. */
  | { kind: 'term'; term: Term }
  /** A loop's counter. */
  | { kind: 'counter' }
  /** One member of a collection. */
  | { kind: 'member'; collection: Term; position: () => number }
  /** Any member, in a clause about them all. It has no value. */
  | { kind: 'any'; noun: string }
  /** A collection or a sum that statements have built, and what they added, latest first. */
  | { kind: 'gathered'; added: Added | null }

export interface Added {
  term: Term
  earlier: Added | null
}

interface Bindings {
  variable: Variable
  binding: Binding
  outer: Bindings | null
}

/** What the scopes of one function call share. */
export interface Context {
  /** Passed in, because conditions, counts and functions hold one another. */
  require: (condition: Term, goal: Goal) => Requirement
  /** The functions that are being followed, outermost first. */
  calls: readonly Algorithm[]
  /** In a clause about any member of a collection: the variables that "it" stands for. */
  it: Binding | null
}

/** An environment that also knows where each variable's value came from. */
export class Scope {
  constructor(
    readonly env: Environment,
    readonly context: Context,
    private readonly bindings: Bindings | null = null,
  ) {}

  bindingOf(variable: Variable): Binding | null {
    for (let link = this.bindings; link; link = link.outer) if (link.variable === variable) return link.binding
    return null
  }

  bind(variable: Variable, binding: Binding, env = this.env): Scope {
    return new Scope(env, this.context, { variable, binding, outer: without(this.bindings, variable) })
  }

  /** A scope in which the variable is any member of a collection, and is called "it". */
  about(variable: Variable, it: Binding): Scope {
    return new Scope(this.env, { ...this.context, it }, this.bindings).bind(variable, it)
  }

  /** The term for an expression, seen through variables and through derived attributes that only rename another. */
  term(expression: Expression): Term {
    const term = new Term(expression, this)
    const { binding } = term
    return binding?.kind === 'term' ? binding.term : (renamedBy(term) ?? term)
  }
}

function without(bindings: Bindings | null, variable: Variable): Bindings | null {
  if (!bindings || bindings.variable === variable) return bindings && bindings.outer
  const outer = without(bindings.outer, variable)
  return outer === bindings.outer ? bindings : { ...bindings, outer }
}

function renamedBy(term: Term): Term | null {
  if (term.expression.kind !== 'attribute' && term.expression.kind !== 'name') return null
  const { holder, slot } = term.access ?? {}
  const derivation = slot?.attribute.syntax.derivation
  if (!holder || !slot || !derivation || derivation.kind !== 'attribute' || !isPath(derivation)) return null
  const { machine, topic } = term.scope.env
  const env = Environment.of(machine, slot.attribute.owner.schema.source, holder, topic)
  return new Term(derivation, new Scope(env, term.scope.context))
}

function isPath(expression: Expression): boolean {
  const base = splitAccess(expression)?.[0]
  return base ? isPath(base) : expression.kind === 'self'
}

export interface Access {
  base: Term
  selector: Selector
  /** Null where the base is no entity, or stands for any member. */
  holder: EntityValue | null
  slot: Slot | undefined
}

const variablesByExpression = new WeakMap<Expression, Expression[] | null>()

/** The variables and QUERYs in an expression. Null where it reads the file directly. */
function variablesIn(expression: Expression): Expression[] | null {
  let found = variablesByExpression.get(expression)
  if (found !== undefined) return found
  const kind = expression.kind === 'name' ? expression.target?.kind : expression.kind
  if (kind === 'variable' || kind === 'query') found = [expression]
  else if (kind === 'self' || kind === 'instance' || kind === 'entity' || splitAccess(expression)) found = null
  else {
    const parts = operandsOf(expression).map(variablesIn)
    found = parts.every((part) => part !== null) ? parts.flat() : null
  }
  variablesByExpression.set(expression, found)
  return found
}

interface Part {
  expression: Expression
  term: Term
  next: Part | null
}

/** An expression where it is evaluated. */
export class Term {
  private evaluated?: Value
  private accessed?: Access | null
  private known?: boolean
  private constant?: boolean
  private parts: Part | null = null

  constructor(
    readonly expression: Expression,
    readonly scope: Scope,
  ) {}

  /** Indeterminate where it is not known. */
  get value(): Value {
    if (this.evaluated === undefined)
      this.evaluated = this.isKnown ? (this.scope.env.valueOf(this.expression) ?? null) : null
    return this.evaluated
  }

  get members(): Aggregate | null {
    return aggregateOf(this.value)
  }

  get binding(): Binding | null {
    const { expression } = this
    return expression.kind === 'name' && expression.target?.kind === 'variable'
      ? this.scope.bindingOf(expression.target)
      : null
  }

  get access(): Access | null {
    if (this.accessed !== undefined) return this.accessed
    const parts = splitAccess(this.expression)
    if (!parts) return (this.accessed = null)
    const base = this.part(parts[0])
    const holder = entityOf(base.value)
    return (this.accessed = {
      base,
      selector: parts[1],
      holder,
      slot: holder ? slotFor(holder.combination, parts[1]) : undefined,
    })
  }

  /** False where it depends on any member of a collection, rather than on a certain one. */
  get isKnown(): boolean {
    return (this.known ??= !this.scope.context.it || !this.uses((binding) => binding.kind === 'any'))
  }

  /** Whether it is the same for every file. */
  get isConstant(): boolean {
    const { expression } = this
    if (expression.kind === 'query') {
      const source = this.part(expression.source)
      return source.isConstant && source.members?.size === 0
    }
    return (this.constant ??= variablesIn(expression)?.every((variable) => this.isConstantVariable(variable)) ?? false)
  }

  private isConstantVariable(part: Expression): boolean {
    const term = part === this.expression ? this : this.part(part)
    return term.binding
      ? term.binding.kind === 'counter'
      : term.expression !== part || part.kind === 'query'
        ? term.isConstant
        : false
  }

  uses(test: (binding: Binding) => boolean, expression = this.expression): boolean {
    const variable = expression.kind === 'name' && expression.target?.kind === 'variable' ? expression.target : null
    const binding = variable && this.scope.bindingOf(variable)
    if (binding) return binding.kind === 'term' ? binding.term.uses(test) : test(binding)
    return operandsOf(expression).some((operand) => this.uses(test, operand))
  }

  /** Parts are kept, so that each is evaluated once. */
  part(expression: Expression): Term {
    for (let link = this.parts; link; link = link.next) if (link.expression === expression) return link.term
    this.parts = { expression, term: this.scope.term(expression), next: this.parts }
    return this.parts.term
  }

  /** The arguments, if it is a call of that built-in function. */
  argumentsOf(name: string): Term[] | null {
    return argumentsOf(this.expression, name)?.map((argument) => this.part(argument)) ?? null
  }

  argumentOf(name: string): Term | undefined {
    return this.argumentsOf(name)?.[0]
  }

  /** The arguments, if it is a call of the schema's function of that name. */
  argumentsOfFunction(name: string): Term[] | null {
    const { expression } = this
    const isCall = expression.kind === 'call' && expression.callee.target?.kind === 'function'
    return isCall && expression.callee.name === name ? expression.args.map((argument) => this.part(argument)) : null
  }

  /** Both operands, if it has that operator. */
  operandsOf(operator: string): [Term, Term] | null {
    const { expression } = this
    return expression.kind === 'binary' && expression.operator === operator
      ? [this.part(expression.left), this.part(expression.right)]
      : null
  }

  /** The operands of a chain of one operator, or else the term itself. */
  chainOf(operator: string): Term[] {
    return this.operandsOf(operator)?.flatMap((operand) => operand.chainOf(operator)) ?? [this]
  }

  require(goal: Goal): Requirement {
    return this.scope.context.require(this, goal)
  }
}

/** What was added to a gathered variable, in order. */
export function additionsTo({ binding }: Term): Term[] {
  const terms: Term[] = []
  for (let link = binding?.kind === 'gathered' ? binding.added : null; link; link = link.earlier) terms.push(link.term)
  return terms.reverse()
}

/** The condition of a QUERY for one member of `source`, and that member. */
export function conditionFor(
  query: Term,
  source: Term,
  member: Value,
  position: () => number,
): [condition: Term, member: Term] {
  const { expression, scope } = query
  if (expression.kind !== 'query') return [query, query]
  const { variable } = expression
  const inner = scope.bind(variable, { kind: 'member', collection: source, position }, scope.env.with(variable, member))
  const { start, end, name } = variable
  return [inner.term(expression.condition), inner.term({ kind: 'name', start, end, name, target: variable })]
}
