import { Typed, type Value } from '../values'

/** The variables of one running rule or function. */
export type Frame = Value[]

/** A compiled expression. */
export type Code = (frame: Frame) => Value

/** The first two indexes of every frame. */
export const SELF = 0

export const RESULT = 1

/** Marks a loop invariant in a frame that has not been evaluated yet. */
export const NOT_EVALUATED = new Typed(null, null, false)

export function constant(value: Value): Code {
  return () => value
}

const places = new WeakMap<Code, number>()

export function variableAt(place: number): Code {
  const code: Code = (frame) => frame[place]
  places.set(code, place)
  return code
}

/** Where the code only reads a variable, its index, and else -1. The commonest operators then save a call. */
export function placeOf(code: Code): number {
  return places.get(code) ?? -1
}
