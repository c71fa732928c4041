import type { Tolerance } from '../tolerance'
import { FULL_TURN, modulo, type Vec3 } from '../../common/vector'

export type Axis = 0 | 1
export const AXES = [0, 1] as const
export const across = (axis: Axis): Axis => (axis === 0 ? 1 : 0)

export type UV = [u: number, v: number]
export type Interval = readonly [low: number, high: number]
export type Box = readonly [u: Interval, v: Interval]
/** Ascending values of u and of v, both ends of a box included. */
export type Grid = readonly [us: number[], vs: number[]]

/** The values that one parameter takes. */
export interface Range {
  /** Infinite where the surface has no end. */
  readonly ends: Interval
  /** 0 unless the two ends meet. Any value may then be used. */
  readonly period: number
  /** For each end, the point that the surface shrinks to there, as at the apex of a cone. */
  readonly poles: readonly [Vec3 | null, Vec3 | null]
}

export const ENDLESS: Range = { ends: [-Infinity, Infinity], period: 0, poles: [null, null] }
export const ROUND: Range = { ends: [0, FULL_TURN], period: FULL_TURN, poles: [null, null] }

/** A surface with the parameterisation of ISO 10303-42, angles being radians. */
export interface Surface {
  readonly ranges: readonly [u: Range, v: Range]
  /** Its normal may jump along some lines. */
  readonly mayHaveCreases?: boolean
  point(u: number, v: number): Vec3
  /** The unit vector along ∂u × ∂v. */
  normal(u: number, v: number): Vec3
  /** Of the nearest point. `near` is a guess, such as the answer for a neighbouring point. */
  parametersOf(point: Vec3, near?: UV): UV
  /** Like `parametersOf`, but from many starts: slow, and less easily led astray. */
  searchFor?(point: Vec3): UV
  /** Lines close enough together for the cells between them to be within the tolerance. */
  divide(box: Box, tolerance: Tolerance): Grid
  /** The same surface as it best suits a face with these boundary points: the sheet that they lie on, clear of poles. */
  fittedTo?(points: readonly Vec3[]): Surface
  /** The parallel surface with the same parameters, where that is of the same kind. */
  offsetBy?(offset: number): Surface | null
}

/** It has no border, as a sphere or a torus has none. */
export function isClosed({ ranges }: Surface): boolean {
  return ranges.every(({ period, poles }) => period > 0 || (poles[0] && poles[1]))
}

/** The value within the range that stands for the same place. */
export function wrapped(value: number, { ends: [low, high], period }: Range): number {
  return period === 0 || (value >= low && value <= high) ? value : low + modulo(value - low, period)
}

export function uvOf(axis: Axis, along: number, other: number): UV {
  return axis === 0 ? [along, other] : [other, along]
}
