import {
  add,
  addScaled,
  cross,
  distance,
  distanceToSegment,
  dot,
  length,
  normalise,
  ORIGIN,
  subtract,
  type Vec3,
} from '../../../common/vector'
import { centreThrough } from '../../../geometry/curves/arcs'
import { areaVector } from '../../../geometry/solids/profile'

/** A flat polygon that stands for a circle. */
export interface Circle {
  centre: Vec3
  /** Through its corners. */
  radius: number
  /** Those of the polygon. */
  area: number
  perimeter: number
}

/** A hexagon is the coarsest circle. Its sides come this near to its centre, less a little for rounding. */
const NEAREST_SIDE = 0.85
/** How far the least second moment of a section may fall short of the greatest. A bend in 30° facets needs 7%. */
const OVALITY = 0.08

/** Undefined for a polygon that is not round. */
function circleOf(points: readonly Vec3[]): Circle | undefined {
  const normal = areaVector(points)
  const area = length(normal)
  if (!(area > 0)) return undefined
  const sides = points.map((point, at) => [point, points[(at + 1) % points.length]] as const)
  const centroid = centroidOf(sides, normal)
  const reachFrom = (centre: Vec3): number => points.reduce((most, point) => Math.max(most, distance(point, centre)), 0)
  // Where the corners are unevenly spaced, the centroid is a little off the centre.
  const fitted = centreThroughCorners(points, centroid)
  const centre = fitted && reachFrom(fitted) < reachFrom(centroid) ? fitted : centroid
  const radius = reachFrom(centre)
  if (sides.some((side) => distanceToSegment(centre, ...side) < NEAREST_SIDE * radius)) return undefined
  if (area < Math.PI * (NEAREST_SIDE * radius) ** 2 || ovalityOf(sides, centroid, normalise(normal)) > OVALITY)
    return undefined
  return { centre, radius, area, perimeter: sides.reduce((sum, side) => sum + distance(...side), 0) }
}

type Sides = readonly (readonly [Vec3, Vec3])[]

function centroidOf(sides: Sides, normal: Vec3): Vec3 {
  const [[first]] = sides
  let moment = ORIGIN
  for (const [from, to] of sides) {
    const [a, b] = [subtract(from, first), subtract(to, first)]
    moment = addScaled(moment, add(a, b), dot(cross(a, b), normal))
  }
  return addScaled(first, moment, 1 / (6 * dot(normal, normal)))
}

/** Of the circle through the outermost points of three parts of the polygon. */
function centreThroughCorners(points: readonly Vec3[], middle: Vec3): Vec3 | undefined {
  if (points.length < 6) return undefined
  const [a, b, c] = [0, 2, 4].map((sixth) =>
    points
      .slice(Math.floor((sixth * points.length) / 6), Math.ceil(((sixth + 1) * points.length) / 6))
      .reduce((best, point) => (distance(point, middle) > distance(best, middle) ? point : best)),
  )
  return centreThrough(a, b, c)
}

/** The difference of the principal second moments over the greater. It is 0 for any regular polygon. */
function ovalityOf(sides: Sides, centroid: Vec3, normal: Vec3): number {
  const x = normalise(subtract(sides[0][0], centroid))
  const y = cross(normal, x)
  let [xx, yy, xy] = [0, 0, 0]
  for (const [from, to] of sides) {
    const [a, b] = [subtract(from, centroid), subtract(to, centroid)]
    const weight = dot(cross(a, b), normal)
    for (const arm of [a, b, add(a, b)]) {
      xx += weight * dot(arm, x) ** 2
      yy += weight * dot(arm, y) ** 2
      xy += weight * dot(arm, x) * dot(arm, y)
    }
  }
  const difference = Math.hypot(xx - yy, 2 * xy)
  return (2 * difference) / (xx + yy + difference)
}

/** A disk, or a ring if `inner` is given. */
export interface Section {
  outer: Circle
  inner?: Circle
}

/** Undefined unless the outlines are a circle, or two with one centre. */
export function sectionOf(outlines: readonly (readonly Vec3[])[]): Section | undefined {
  if (outlines.length > 2) return undefined
  const circles = outlines.flatMap((outline) => circleOf(outline) ?? []).sort((a, b) => b.radius - a.radius)
  const [outer, inner] = [circles.at(0), circles.at(1)]
  if (!outer || circles.length < outlines.length) return undefined
  return !inner || distance(outer.centre, inner.centre) < outer.radius - inner.radius ? { outer, inner } : undefined
}
