import type { Cause } from '../../common/finding'
import { pointFrom, type Frame } from '../../common/frame'
import { distance, type Vec3 } from '../../common/vector'

/** Something wrong with a shape, in the coordinates of its item. */
export interface Defect {
  code: string
  instance: number
  related?: number[]
  message: string
  cause?: Cause
  point: Vec3
  /** In millimetres. */
  gap?: number
  /** What to mark: pairs of points, and the instances of faces. */
  lines?: Vec3[]
  faces?: number[]
  /** Why it leaves the volume in doubt, as a clause. */
  doubt?: string
}

/** Two things that should meet and do not. Whether that matters depends on what the receiver sews. */
export interface Gap {
  kind: 'vertex-off-edge' | 'edge-off-face' | 'loop-open' | 'loops-cross'
  /** The vertex, the edge, the loop or the face. */
  instance: number
  /** First the one that it is furthest from. */
  related: number[]
  from: Vec3
  to: Vec3
  lines?: Vec3[]
  faces?: number[]
}

/** In millimetres. Less is rounding. */
export const MIN_GAP = 1e-6

/** In millimetres. A wider gap in a loop leaves its face to guesswork. */
const WIDE = 0.1

export function isWide({ from, to }: Gap): boolean {
  return distance(from, to) > WIDE
}

/** Why the volume of a solid cannot be relied on, as a clause. */
export function volumeDoubtOf({ defects, gaps }: Inspection): string | undefined {
  const broken = gaps.find((gap) => (gap.kind === 'loop-open' || gap.kind === 'loops-cross') && isWide(gap))
  if (broken) return broken.kind === 'loop-open' ? 'a loop is open' : 'the loops of a face cross'
  return defects.find(({ doubt }) => doubt)?.doubt
}

/** What has been found wrong with one item while it was meshed. */
export interface Inspection {
  defects: Defect[]
  gaps: Gap[]
}

export function placedInspection({ defects, gaps }: Inspection, frame: Frame): Inspection {
  const place = (point: Vec3): Vec3 => pointFrom(frame, point)
  return {
    defects: defects.map((each) => ({ ...each, point: place(each.point), lines: each.lines?.map(place) })),
    gaps: gaps.map((each) => ({ ...each, from: place(each.from), to: place(each.to), lines: each.lines?.map(place) })),
  }
}

/** A polyline as pairs of points. */
export function segmentsOf(points: readonly Vec3[]): Vec3[] {
  return points.flatMap((point, at) => (at === 0 ? [] : [points[at - 1], point]))
}
