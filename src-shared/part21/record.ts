import type { Span } from '../common/finding'

interface Written<Kind extends string, Value> extends Span {
  kind: Kind
  value: Value
}

export type ListParameter = Written<'list', Parameter[]>
export type TypedParameter = Written<'typed', Parameter> & { name: string }

/** A value as it is written. Names and enumeration items are in lower case. */
export type Parameter =
  /** `$`, `*`, and text that could not be read and has been reported. */
  | Written<'unset' | 'derived' | 'invalid', null>
  /** The value of a reference is the id that it names. */
  | Written<'integer' | 'real' | 'reference', number>
  /** A binary is a string of 0 and 1. External is edition 3's `@12`, `#NAME`, `@NAME` or `<address>`. */
  | Written<'string' | 'enumeration' | 'binary' | 'external', string>
  | ListParameter
  | TypedParameter

/** `NAME(...)`. Its span is that of the name. */
export interface RecordPart extends Span {
  name: string
  parameters: ListParameter
}

export interface InstanceRecord extends Span {
  id: number
  /** Written as `(A(...)B(...))`, where each part holds only the attributes that its own entity declares. */
  complex: boolean
  /** Its punctuation is broken, so values may be missing or out of place. */
  damaged: boolean
  parts: RecordPart[]
}

/** Calls `visit` for every reference in `parameter`, however deeply it is nested. */
export function forEachReference(parameter: Parameter, visit: (id: number, place: Span) => void): void {
  if (parameter.kind === 'reference') visit(parameter.value, parameter)
  else if (parameter.kind === 'typed') forEachReference(parameter.value, visit)
  else if (parameter.kind === 'list') for (const member of parameter.value) forEachReference(member, visit)
}

/** Undefined for anything but a number that a double can hold. */
export function exactNumberOf({ kind, value }: Parameter): number | undefined {
  const isExact = (kind === 'real' && Number.isFinite(value)) || (kind === 'integer' && Number.isSafeInteger(value))
  return isExact ? value : undefined
}

/** The whole of `NAME(...)`. */
export function spanOfPart({ start, parameters }: RecordPart): Span {
  return { start, end: parameters.end }
}

/** The last member that starts at or before an offset, or -1. */
export function memberIndexAt({ value: members }: ListParameter, offset: number): number {
  let [low, high] = [-1, members.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (members[middle].start <= offset) low = middle
    else high = middle - 1
  }
  return low
}
