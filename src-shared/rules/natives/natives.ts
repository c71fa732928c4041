import type { Algorithm } from '../../express/schema'
import type { Machine } from '../machine'
import type { Value } from '../values'
import { fingerprintOf } from './fingerprint'
import { itemInContext, usingRepresentations } from './representations'

/** A faster way to the result of a standard function. */
export interface Native {
  /** Undefined leaves these arguments to the schema's own body. */
  call(args: readonly Value[]): Value | undefined
  /** For a test of two arguments: given the first, every second for which it can be TRUE. Null when not known. */
  partners?: (first: Value) => Value[] | null
}

interface Replacement {
  /** Of the published bodies that the native version is known to agree with. */
  fingerprints: string[]
  make(machine: Machine, algorithm: Algorithm): Native | null
}

const REPLACEMENTS: Partial<Record<string, Replacement>> = {
  using_representations: { fingerprints: ['e465768f00256f6e'], make: usingRepresentations },
  item_in_context: { fingerprints: ['addc68441b1bbc0d'], make: itemInContext },
}

/** A function that only shares a standard function's name runs as it is written. */
export function nativeFor(algorithm: Algorithm, machine: Machine): Native | null {
  const replacement = Object.hasOwn(REPLACEMENTS, algorithm.name) ? REPLACEMENTS[algorithm.name] : undefined
  return replacement?.fingerprints.includes(fingerprintOf(algorithm)) ? replacement.make(machine, algorithm) : null
}
