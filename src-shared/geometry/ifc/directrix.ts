import type { Instance } from '../../model/instance'
import type { Curve } from '../curves/curve'
import { readDirectrix } from '../step/parameters'
import type { GeometryReader } from '../step/reader'

/** The line that a swept disk, or an area that is swept along a curve, follows: in the item's coordinates. */
export function directrixOf(read: GeometryReader, solid: Instance): Curve {
  return readDirectrix(read, solid)
}
