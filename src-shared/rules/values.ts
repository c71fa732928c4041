import type { DefinedType } from '../express/schema'
import type { Aggregate } from './aggregate'
import type { EntityValue } from './population/instance'

// The values of EXPRESS. None is ever changed, so assigning one needs no copy. `null` is the indeterminate value, `?`.

export const UNKNOWN = Symbol('UNKNOWN')
export type Logical = boolean | typeof UNKNOWN

/** A BINARY, as a string of 0 and 1. */
export class Bits {
  constructor(readonly digits: string) {}
}

/** `type` is null for a name that several enumerations share: the other operand then tells which is meant. */
export class EnumItem {
  /** Equal for items of one name, and unlike any string. */
  readonly key: string

  constructor(
    readonly name: string,
    readonly type: DefinedType | null,
  ) {
    this.key = `\0.${name}`
  }
}

export type Plain = null | Logical | number | string | Bits | EnumItem | Aggregate | EntityValue

/** A value with its defined type. With a null type, it marks a whole REAL, which would else look like an INTEGER. */
export class Typed {
  constructor(
    readonly type: DefinedType | null,
    readonly value: Plain,
    readonly isReal: boolean,
  ) {}
}

export type Value = Plain | Typed

/** The value without its defined type. */
export function plain(value: Value): Plain {
  return value instanceof Typed ? value.value : value
}

/** The result of a calculation in reals. One that has no finite result is indeterminate. */
export function real(value: number): Value {
  if (Number.isInteger(value)) return new Typed(null, value, true)
  return Number.isFinite(value) ? value : null
}

export function isInteger(value: Value): boolean {
  return value instanceof Typed ? !value.isReal && Number.isInteger(value.value) : Number.isInteger(value)
}

export function numberOf(value: Value): number | null {
  const bare = plain(value)
  return typeof bare === 'number' ? bare : null
}

export function stringOf(value: Value): string | null {
  const bare = plain(value)
  return typeof bare === 'string' ? bare : null
}

/** Logical operators take an indeterminate operand as UNKNOWN. */
export function logicalOf(value: Value): Logical {
  if (value === true || value === false) return value
  return value instanceof Typed && typeof value.value === 'boolean' ? value.value : UNKNOWN
}
