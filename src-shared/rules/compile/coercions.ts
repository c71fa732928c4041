import type { DefinedType } from '../../express/schema'
import type { AggregateType, UnderlyingType } from '../../express/syntax'
import { actualType, rootType } from '../../express/types'
import { Aggregate, aggregateOf, type AggregateForm } from '../aggregate'
import { withoutRepeats } from '../operators/aggregates'
import { formOf, hasComputedBounds } from '../population/bounds'
import { EnumItem, numberOf, plain, real, Typed, type Value } from '../values'
import type { Compiler } from './compiler'
import type { Frame } from './frame'

/** Gives a value the declared type of the variable, parameter or attribute that takes it. */
export type Coercion = (value: Value, frame: Frame) => Value

export const unchanged: Coercion = (value) => value

/** With `computesBounds` false, bounds that are expressions are left open, and the frame is not read. */
export function compileCoercion(type: UnderlyingType | null, compiler: Compiler, computesBounds = true): Coercion {
  if (type?.kind === 'aggregate') return toAggregate(type, compiler, computesBounds)
  if (type?.kind === 'named' && type.target?.kind === 'type') return toDefined(type.target, compiler, computesBounds)
  if (type?.kind !== 'simple' || type.name !== 'real') return unchanged
  return (value) => (typeof value === 'number' ? real(value) : value)
}

function toDefined(type: DefinedType, compiler: Compiler, computesBounds: boolean): Coercion {
  const { underlying } = rootType(type).syntax
  if (underlying.kind === 'enumeration') {
    return (value) => (value instanceof EnumItem && !value.type ? new EnumItem(value.name, type) : value)
  }
  if (underlying.kind !== 'simple' && underlying.kind !== 'aggregate') return unchanged
  const isReal = underlying.kind === 'simple' && underlying.name === 'real'
  let inner: Coercion | undefined
  return (value, frame) => {
    if (typeof value === 'number' && underlying.kind === 'simple') return new Typed(type, value, isReal)
    if (value === null || (value instanceof Typed && value.type && underlying.kind === 'simple')) return value
    const coerced = (inner ??= compileCoercion(underlying, compiler, computesBounds))(value, frame)
    const cached = value instanceof Typed ? value.type : null
    return new Typed(cached ?? type, plain(coerced), isReal || (coerced instanceof Typed && coerced.isReal))
  }
}

function toAggregate(type: AggregateType, compiler: Compiler, computesBounds: boolean): Coercion {
  if (type.aggregate === 'aggregate') return unchanged
  const formIn = compileForm(type, compiler, computesBounds)
  const element =
    actualType(type.element).kind === 'aggregate' && compileCoercion(type.element, compiler, computesBounds)
  return (value, frame) => {
    let members = aggregateOf(value)
    if (!members) return value
    const form = formIn(frame)
    // A type with no bounds, as parameters have, takes the value's own.
    if (members.form === form || (!type.bounds && members.form.kind === form.kind && !element)) return value
    if (element)
      members = new Aggregate(
        members.form,
        members.toArray().map((member) => element(member, frame)),
      )
    const isSetAlready = form.kind !== 'set' || members.form.kind === 'set'
    const cached = !type.bounds && members.form.kind === form.kind ? members.form : form
    const coerced = isSetAlready ? members.withForm(cached) : withoutRepeats(members, cached)
    return value instanceof Typed ? new Typed(value.type, coerced, false) : coerced
  }
}

function compileForm(type: AggregateType, compiler: Compiler, computesBounds = true): (frame: Frame) => AggregateForm {
  const form = formOf(type)
  if (!type.bounds || !computesBounds || !hasComputedBounds(type)) return () => form
  const [lower, upper] = type.bounds.map((bound) => compiler.compile(bound))
  let last = form
  return (frame) => {
    const [low, high] = [numberOf(lower(frame)), numberOf(upper(frame))]
    return last.low === low && last.high === high ? last : (last = { ...form, low, high })
  }
}

/** The initial value of an indeterminate aggregate when one of its members is assigned. */
export function compileBlank(type: UnderlyingType | null, compiler: Compiler): (frame: Frame) => Value {
  const actual = type && actualType(type)
  if (actual?.kind !== 'aggregate') return () => null
  const formIn = compileForm(actual, compiler)
  return (frame) => {
    const form = formIn(frame)
    const size = form.kind === 'array' && form.low !== null && form.high !== null ? form.high - form.low + 1 : 0
    compiler.machine.budget.checkSize(size)
    compiler.machine.budget.spend(Math.max(0, size))
    return new Aggregate(
      form,
      Array.from({ length: size }, () => null),
    )
  }
}
