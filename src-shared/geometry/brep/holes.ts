import { frameAt, pointIn, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import {
  addScaled,
  boundsOf,
  diagonalOf,
  dot,
  length,
  midpoint,
  normalise,
  subtract,
  type Vec3,
} from '../../common/vector'
import { DataFault } from '../../model/fault'
import { areaVector } from '../solids/profile'

/** A stretch of the rim of a hole. It runs as it would round the missing face. */
export interface Side {
  points: readonly Vec3[]
}

/** A flat face that would fill a hole. Its outline runs anticlockwise about the z axis of its frame. */
export interface Patch<Part extends Side> {
  frame: Frame
  /** The outline, and then the inner loops. */
  loops: Part[][]
  /** In millimetres, how far from its plane a point may be and still count as in it. */
  slack: number
}

/** In millimetres, and as a share of the size of a small hole. */
const FLAT = { most: 0.005, share: 1e-4 }
/** The same, for a file that says that it is no more exact. */
const ROUGH = { most: 0.01, share: 2e-3 }
/** Relative to the square of a ring's size. */
const NO_AREA = 1e-9

/** Throws a DataFault unless every hole is flat. `accuracy` is what the file states, in millimetres. */
export function flatPatches<Part extends Side>(sides: readonly Part[], accuracy = 0): Patch<Part>[] {
  const rings = ringsOf(sides)
    .map((loop) => {
      const points = loop.flatMap((side) => side.points.slice(1))
      const [area, size] = [areaVector(points), diagonalOf(points)]
      const frame = planeThrough(points, frameAt(loop[0].points[0], normalise(area)))
      const slack = Math.max(
        Math.min(FLAT.most, FLAT.share * size),
        Math.min(2 * accuracy, ROUGH.most, ROUGH.share * size),
      )
      if (length(area) <= NO_AREA * size ** 2 || points.some((point) => Math.abs(heightOver(frame, point)) > slack))
        throw new DataFault('the hole is not flat')
      return { loop, points, frame, slack, area: length(area) }
    })
    .sort((a, b) => b.area - a.area)

  const patches = new Map<(typeof rings)[number], Patch<Part>>()
  rings.forEach((ring, at) => {
    const probe = midpoint(ring.loop[0].points[0], ring.loop[0].points[1])
    const around = rings
      .slice(0, at)
      .findLast(
        ({ frame, points, slack }) =>
          ring.points.every((point) => Math.abs(heightOver(frame, point)) <= slack) && encloses(frame, points, probe),
      )
    // A ring inside an inner loop is the outline of another face.
    const outer = around && patches.get(around)
    if (!outer) patches.set(ring, { frame: ring.frame, loops: [ring.loop], slack: ring.slack })
    else if (dot(outer.frame.z, ring.frame.z) < 0) outer.loops.push(ring.loop)
    else throw new DataFault('the rims of the hole do not bound one flat face')
  })
  return [...patches.values()]
}

export const heightOver = ({ origin, z }: Frame, point: Vec3): number => dot(subtract(point, origin), z)

/** Moved along its normal to halfway between the highest and the lowest point. */
function planeThrough(points: readonly Vec3[], frame: Frame): Frame {
  const [least, most] = boundsOf(points.map((point) => pointIn(frame, point)))
  return { ...frame, origin: addScaled(frame.origin, frame.z, (least[2] + most[2]) / 2) }
}

/** Chains sides end to start. A chain that comes back to one of its corners is a ring. */
function ringsOf<Part extends Side>(sides: readonly Part[]): Part[][] {
  const leaving = new Map<string, Part[]>()
  for (const side of sides) getOrAdd(leaving, side.points[0].join(), () => []).push(side)
  const rings: Part[][] = []
  for (const [first, ways] of leaving) {
    const [corners, chain] = [[first], [] as Part[]]
    while (chain.length > 0 || ways.length > 0) {
      const side = leaving.get(corners[corners.length - 1])?.shift()
      if (!side) throw new DataFault('the free edges do not form rings that run one way round')
      chain.push(side)
      const end = side.points[side.points.length - 1].join()
      const back = corners.indexOf(end)
      if (back < 0) corners.push(end)
      else {
        rings.push(chain.splice(back))
        corners.length = back + 1
      }
    }
  }
  return rings
}

/** By the number of sides that a ray from the point crosses. */
export function encloses(frame: Frame, outline: readonly Vec3[], point: Vec3): boolean {
  const [x, y] = pointIn(frame, point)
  const corners = outline.map((corner) => pointIn(frame, corner))
  const crossings = corners.filter((a, at) => {
    const b = corners[(at + 1) % corners.length]
    return a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])
  })
  return crossings.length % 2 === 1
}
