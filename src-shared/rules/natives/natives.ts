import type { Algorithm } from '../../express/schema'
import type { Machine } from '../machine'
import { assemblyShapeOfAp214, assemblyShapeOfFirstEditions } from './assembly-shapes'
import { fingerprintOf } from './fingerprint'
import { usingItems } from './founded-items'
import type { Native, NativeMaker } from './native'
import { itemInContext, usingRepresentations } from './representations'

/** By a function's name, then by the fingerprint of a published body that the native version agrees with. */
const NATIVES = new Map<string, Partial<Record<string, NativeMaker>>>([
  ['using_representations', { e465768f00256f6e: usingRepresentations }],
  ['item_in_context', { addc68441b1bbc0d: itemInContext }],
  ['using_items', { '7c6a9e2d67d4958a': usingItems }],
  [
    'assembly_shape_is_defined',
    {
      '29ab328f48b86bf2': assemblyShapeOfAp214,
      '7cce1a678cfc99f2': assemblyShapeOfFirstEditions('direct'),
      f8f4c5ff5a86f31c: assemblyShapeOfFirstEditions('property'),
    },
  ],
])

/** A function that only shares a standard function's name runs as it is written. */
export function nativeFor(algorithm: Algorithm, machine: Machine): Native | null {
  return NATIVES.get(algorithm.name)?.[fingerprintOf(algorithm)]?.(machine, algorithm) ?? null
}
