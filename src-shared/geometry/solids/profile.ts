import { frameAt, pointFrom, pointIn, vectorFrom, WORLD, type Frame } from '../../common/frame'
import {
  angleBetween,
  boundsOf,
  cross,
  distance,
  dot,
  length,
  lerp,
  midpoint,
  normalise,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../common/vector'
import { DataFault } from '../../model/fault'
import { indexOfLeast } from '../curves/numeric'
import { runsLength, straightRuns, type Run } from '../curves/sample'
import { trianglesWithin } from '../polyhedra/polygon'

/** Each run ends at the very point where the next begins, and the last where the first begins. */
export type Loop = Run[]

/** A flat area. The outer loop comes first and runs anticlockwise about `normal`; the holes run clockwise. */
export interface Profile {
  loops: Loop[]
  normal: Vec3
  /** Its loops are mere lines, whose ends need not meet. It sweeps a surface. */
  isOpen?: boolean
  /** What `triangulate` gives, where that is known beforehand. */
  triangles?: readonly number[]
}

/** Relative to the perimeter: a gap that is only rounding, and an area that is only rounding. */
const MAX_GAP = 1e-3
const MIN_WIDTH = 1e-9

/** The largest outline is the outer one, and the holes keep their order. They may run either way round. */
export function profileOf(outlines: readonly Run[][]): Profile {
  const loops = outlines.map(closeLoop)
  const areas = loops.map((loop) => areaVector(loopPoints(loop)))
  if (loops.length === 0 || !loops.every((loop, at) => enclosesArea(loop, areas[at])))
    throw new DataFault('its outline encloses no area')
  const outer = indexOfLeast(areas.map((area) => -length(area)))
  const normal = normalise(areas[outer])
  const holes = loops.map((loop, at) => (at !== outer && dot(areas[at], normal) > 0 ? reverse(loop) : loop))
  return { normal, loops: [loops[outer], ...holes.filter((_, at) => at !== outer)] }
}

export function enclosesArea(loop: Loop, area: Vec3 = areaVector(loopPoints(loop))): boolean {
  return length(area) > MIN_WIDTH * runsLength(loop) ** 2
}

/** Whether any point of a loop, or its middle, lies within the outer loop of an area. */
export function reachesInto(loop: Loop, { loops: [outer], normal }: Profile): boolean {
  const frame = frameAt(outer[0].points[0], normal)
  const [points, corners] = [loop, outer].map((each) => loopPoints(each).map((point) => pointIn(frame, point)))
  return [midpoint(...boundsOf(points)), ...points].some(([x, y]) => {
    let isInside = false
    corners.forEach((to, at) => {
      const from = corners[(at || corners.length) - 1]
      if (from[1] > y !== to[1] > y && x < lerp(from, to, (y - from[1]) / (to[1] - from[1]))[0]) isInside = !isInside
    })
    return isInside
  })
}

/** The same area, with its normal on the side of `direction`. */
export function facing(profile: Profile, direction: Vec3): Profile {
  if (dot(profile.normal, direction) >= 0) return profile
  return turnedOver(profile)
}

export function turnedOver({ loops, normal, isOpen }: Profile): Profile {
  return { loops: loops.map(reverse), normal: scale(normal, -1), isOpen }
}

/** The frame may scale and mirror. */
export function placedProfile(profile: Profile, frame: Frame): Profile {
  if (frame === WORLD) return profile
  const { x, y } = frameAt(ORIGIN, profile.normal)
  return {
    ...profile,
    normal: normalise(cross(vectorFrom(frame, x), vectorFrom(frame, y))),
    loops: profile.loops.map((loop) => placedRuns(loop, frame)),
  }
}

export function placedRuns(runs: Run[], frame: Frame): Run[] {
  if (frame === WORLD) return runs
  return runs.map(({ points, tangents }) => ({
    points: points.map((point) => pointFrom(frame, point)),
    tangents: tangents.map((tangent) => normalise(vectorFrom(frame, tangent))),
  }))
}

export function polygon(corners: readonly Vec3[]): Run[] {
  return straightRuns([...corners, corners[0]])
}

/** For points whose curve is not at hand. A turn of more than `corner` starts a new run. */
export function runsThrough(points: readonly Vec3[], corner: number): Run[] {
  const stretches: Vec3[][] = [[points[0]]]
  for (let at = 1; at < points.length; at++) {
    const [before, point, after] = [points[at - 1], points[at], points.at(at + 1)]
    stretches[stretches.length - 1].push(point)
    if (after && angleBetween(subtract(point, before), subtract(after, point)) > corner) stretches.push([point])
  }
  return stretches.map((stretch) => ({ points: stretch, tangents: stretch.map((_, at) => tangentAt(stretch, at)) }))
}

/** That of the circle through the point and its two neighbours, which an inversion about the point makes a line. */
function tangentAt(points: readonly Vec3[], at: number): Vec3 {
  if (points.length === 2) return normalise(subtract(points[1], points[0]))
  const [behind, ahead] = [at > 0 ? at - 1 : 2, at + 1 < points.length ? at + 1 : at - 2].map((other) => {
    const offset = subtract(points[other], points[at])
    return scale(offset, 1 / (dot(offset, offset) || 1))
  })
  return normalise(subtract(ahead, behind))
}

/** Each point once. */
export function loopPoints(loop: Loop): Vec3[] {
  const all: Vec3[] = []
  for (const { points } of loop) for (let at = 1; at < points.length; at++) all.push(points[at - 1])
  return all
}

/** Triangles, anticlockwise about the normal, as indices into the points of all the loops. */
export function triangulate(
  { loops, normal, triangles }: Profile,
  onCrossing?: (excess: number) => void,
): readonly number[] {
  if (triangles) return triangles
  const frame = frameAt(loops[0][0].points[0], normal)
  const flat: number[] = []
  const starts = loops.map((loop) => {
    const start = flat.length / 2
    for (const point of loopPoints(loop)) {
      const local = pointIn(frame, point)
      flat.push(local[0], local[1])
    }
    return start
  })
  return trianglesWithin(flat, starts.slice(1), onCrossing)
}

/** At right angles to a flat polygon, and as long as its area is large. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  let [x, y, z] = [0, 0, 0]
  for (let at = 2; at < points.length; at++) {
    const part = cross(subtract(points[at - 1], points[0]), subtract(points[at], points[0]))
    x += part[0]
    y += part[1]
    z += part[2]
  }
  return [x / 2, y / 2, z / 2]
}

function closeLoop(runs: readonly Run[]): Loop {
  let widest: number | undefined
  return runs.map((run, at) => {
    const { points, tangents } = run
    const next = runs[(at + 1) % runs.length].points[0]
    const gap = distance(points[points.length - 1], next)
    if (gap === 0) return run
    if (gap > (widest ??= MAX_GAP * runsLength(runs))) throw new DataFault('its outline is not closed')
    return { points: points.with(-1, next), tangents }
  })
}

export function reverse(loop: Loop): Loop {
  return loop.toReversed().map(({ points, tangents }) => ({
    points: points.toReversed(),
    tangents: tangents.toReversed().map((tangent) => scale(tangent, -1)),
  }))
}
