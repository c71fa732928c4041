import type { Algorithm, Entity } from '../../express/schema'
import type { Aggregate } from '../aggregate'
import type { Machine } from '../machine'
import type { Instance } from '../population/instance'
import type { Value } from '../values'

/** A faster implementation of a standard function. */
export interface Native {
  /** Gives undefined when the schema's own body must run for these arguments. */
  call(first: Value, second?: Value): Value | undefined
  /** For a test of two arguments: given the first, each value of the second that can make it TRUE, or null. */
  partners?: (first: Value) => Aggregate | null
  /** All that the result takes from the first argument. Instances with the same number get the same results. */
  traitOf?: (first: Instance) => number | null
}

/** Gives null where the schema lacks something that the native version needs. */
export type NativeMaker = (machine: Machine, algorithm: Algorithm) => Native | null

/** Those of the names that are entities where the function is declared. */
export function entitiesNamed({ schema }: Algorithm, ...names: string[]): Entity[] {
  return names.map((name) => schema.scope.get(name)).filter((declared) => declared?.kind === 'entity')
}

/** Longer chains of users are left to a loop or to the schema's own body, so that they cannot overflow the stack. */
export const MAX_RECURSION_DEPTH = 400
