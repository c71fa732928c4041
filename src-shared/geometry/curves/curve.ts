import type { Tolerance } from '../tolerance'
import type { Vec3 } from '../../common/vector'

/** A curve with the parameterisation of ISO 10303-42, angles being radians. A 2D curve lies in z = 0. */
export interface Curve {
  /** Infinite for a curve without ends. */
  readonly start: number
  readonly end: number
  /** Its ends meet, so a trimmed curve may run across them. */
  readonly periodic: boolean
  /** Its parameter is the distance along it. Along an alignment, that is measured in plan. */
  readonly byDistance?: boolean
  /** Roughly which way is up, where that is not z, as on a track with cant. */
  up?(t: number): Vec3
  point(t: number): Vec3
  derivative(t: number): Vec3
  /** The parameter, within the range, of the nearest point. */
  parameterOf(point: Vec3): number
  /** Where the tangent may jump, ascending and strictly inside the range. */
  corners(): number[]
  /** Ascending parameters, both ends included, for a stretch within the range that has no corner. */
  divide(from: number, to: number, tolerance: Tolerance): number[]
}
