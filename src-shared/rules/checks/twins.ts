import type { Algorithm } from '../../express/schema'
import type { Expression, Statement } from '../../express/syntax'
import { argumentsOf, isVariable, operandsOf, partsOf } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { slotFor, splitAccess } from '../compile/attributes'
import type { Machine } from '../machine'
import { needsBoundsComputed } from '../population/bounds'
import { Slot, type Combination } from '../population/combination'
import { Memo } from '../population/dependencies'
import { NODE, type Instance } from '../population/instance'

// Most instances are points and the like, of which most rules ask only the size of a list and which representations
// they are in. Instances that agree in those traits are twins, and such a rule is evaluated for one of them.

/** Null where the instance can have no twin. */
type Trait = (instance: Instance) => number | null
type IsSubject = (expression: Expression) => boolean
/** By the value of the first trait, then of the second, and so on. */
type Table<Result> = Map<number, Table<Result> | Memo<Result>>

/** Past this, the results are forgotten. Those of one representation are seldom needed far from it. */
const MAX_KEPT_RESULTS = 4096

export const isSelf: IsSubject = ({ kind }) => kind === 'self'

/** The traits that some rules ask of the instances of one combination. */
export class Twins {
  private readonly traits = new Map<object, Trait>()
  /** The derivations and functions that are being looked into. */
  private readonly open = new Set<object>()

  constructor(
    private readonly machine: Machine,
    private readonly combination: Combination,
  ) {}

  /** Whether an expression asks nothing of its subject but traits. If so, twins must agree in those from now on. */
  admits(expression: Expression, isSubject: IsSubject): boolean {
    return this.ifAdmitted(() => this.asksTraits(expression, isSubject))
  }

  admitsValueOf(slot: Slot): boolean {
    return this.ifAdmitted(() => this.derivesFromTraits(slot))
  }

  /** Gives a function that evaluates `compute` only for the first of each set of twins. Call it after `admits`. */
  shared<Result extends boolean | number>(compute: (instance: Instance) => Result): (instance: Instance) => Result {
    const { machine } = this
    // Sizes come first, since they take few values.
    const entries = [...this.traits].sort(([a], [b]) => Number(b instanceof Slot) - Number(a instanceof Slot))
    const traits: Trait[] = entries.length > 0 ? entries.map(([, trait]) => trait) : [() => 0]
    const cache = machine.perFile(() => ({ table: new Map() as Table<Result>, size: 0 }))
    return (instance) => {
      const known = cache()
      if (known.size > MAX_KEPT_RESULTS) Object.assign(known, { table: new Map(), size: 0 })
      for (let at = 0, { table } = known; ; at++) {
        const value = traits[at](instance)
        if (value === null) return compute(instance)
        let entry = table.get(value)
        if (!entry) {
          table.set(value, (entry = at + 1 < traits.length ? (new Map() as Table<Result>) : machine.newMemo<Result>()))
          known.size++
        }
        if (entry instanceof Memo) return machine.recall(entry, compute, instance, 'a rule')
        table = entry
      }
    }
  }

  private ifAdmitted(test: () => boolean): boolean {
    const before = new Set(this.traits.keys())
    const isAdmitted = test()
    if (!isAdmitted) for (const key of this.traits.keys()) if (!before.has(key)) this.traits.delete(key)
    return isAdmitted
  }

  private asksTraits(expression: Expression, isSubject: IsSubject): boolean {
    if (isSubject(expression)) return false
    const within = (part: Expression): boolean => this.asksTraits(part, isSubject)
    const tested = argumentsOf(expression, 'typeof') ?? argumentsOf(expression, 'exists')
    if (tested?.length === 1 && isSubject(tested[0])) return true
    const sized = argumentsOf(expression, 'sizeof') ?? argumentsOf(expression, 'hiindex')
    const access = splitAccess(sized?.length === 1 ? sized[0] : expression)
    if (access && isSubject(access[0])) {
      const slot = slotFor(this.combination, access[1])
      return !slot || (sized && !slot.isComputed ? this.addSize(slot) : this.derivesFromTraits(slot))
    }
    const callee = expression.kind === 'call' ? expression.callee.target : null
    if (callee?.kind !== 'function') return operandsOf(expression).every(within)
    return operandsOf(expression).every((part, at) => (isSubject(part) ? this.takesTraits(callee, at) : within(part)))
  }

  private addSize(slot: Slot): true {
    const { machine } = this
    this.traits.set(slot, (instance) => aggregateOf(machine.written(instance, slot, NODE.outline, true))?.size ?? null)
    return true
  }

  private derivesFromTraits({ role, attribute: { syntax } }: Slot): boolean {
    const { derivation, type } = syntax
    if (role !== 'derived' || !derivation || needsBoundsComputed(type)) return false
    return this.lookingInto(syntax, () => this.asksTraits(derivation, isSelf))
  }

  private takesTraits(algorithm: Algorithm, position: number): boolean {
    const trait = this.machine.program.routineOf(algorithm).native?.traitOf
    if (trait && position === 0) return this.traits.set(algorithm, trait).size > 0
    const { parameters, locals, body, result } = algorithm.syntax
    const types = [...[...parameters, ...locals].map(({ type }) => type), result]
    const parameter = parameters.at(position)
    if (!parameter || algorithm.nested.size > 0 || types.some((type) => type && needsBoundsComputed(type))) return false
    const asks = (expression: Expression): boolean => this.asksTraits(expression, (part) => isVariable(part, parameter))
    const allAsk = (statements: Statement[]): boolean =>
      statements.map(partsOf).every(([expressions, inner]) => expressions.every(asks) && allAsk(inner))
    return this.lookingInto(parameter, () => locals.every(({ initial }) => !initial || asks(initial)) && allAsk(body))
  }

  private lookingInto(what: object, test: () => boolean): boolean {
    if (this.open.has(what)) return false
    this.open.add(what)
    const answer = test()
    this.open.delete(what)
    return answer
  }
}
