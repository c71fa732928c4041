import { Ellipse } from '../curves/conics'
import { sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { DataFault } from '../../model/fault'
import { frameAt, pointFrom, type Frame } from '../../common/frame'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { add, cross, FULL_TURN, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { convexPolyhedron, flatFace } from './irregular-primitives'
import { polygon, profileOf } from './profile'
import { revolve } from './swept-areas'

/** The corners of a square about the origin, anticlockwise. */
const QUADRANTS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
]
const QUARTER_TURN = FULL_TURN / 4

/** The part of a sphere about the origin that lies below z = `level`. */
export function trimmedSphere(
  mesh: MeshBuilder,
  frame: Frame,
  radius: number,
  level: number,
  tolerance: Tolerance,
): void {
  if (!(Math.abs(level) < radius)) throw new DataFault('its cutting plane misses its sphere')
  const meridian = new Ellipse(frameAt(frame.origin, frame.y, scale(frame.z, -1)), radius)
  const [arc] = sampleCurve(new TrimmedCurve(meridian, 0, Math.acos(-level / radius)), tolerance)
  const straight = polygon([arc.points[arc.points.length - 1], pointFrom(frame, [0, 0, level]), arc.points[0]]).slice(
    0,
    2,
  )
  revolve(mesh, profileOf([[arc, ...straight]]), { origin: frame.origin, direction: frame.z }, FULL_TURN, tolerance)
}

/** A rectangle about the origin, joined to another about `top`. */
export function trimmedPyramid(mesh: MeshBuilder, frame: Frame, base: number[], top: Vec3, topSides: number[]): void {
  const corners = [...rectangle(frame, [0, 0, 0], base), ...rectangle(frame, top, topSides)]
  const sides = QUADRANTS.map((_, at) => [at, (at + 1) % 4, 4 + ((at + 1) % 4), 4 + at])
  convexPolyhedron(mesh, corners, [[0, 1, 2, 3], [4, 5, 6, 7], ...sides])
}

/** A duct's transition from a rectangle about the origin to an ellipse about `top`: four triangles and four cones. */
export function rectangleToEllipse(
  mesh: MeshBuilder,
  frame: Frame,
  base: number[],
  top: Vec3,
  [a, b]: number[],
  tolerance: Tolerance,
): void {
  const corners = rectangle(frame, [0, 0, 0], base)
  const ellipse = new Ellipse({ ...frame, origin: pointFrom(frame, top) }, a, b)
  const segments = segmentsInArc(Math.max(a, b), QUARTER_TURN, tolerance)
  const angles = evenSteps(0, FULL_TURN, 4 * segments).slice(0, -1)
  const rim = angles.map((angle) => ellipse.point(angle))
  corners.forEach((corner, quadrant) => {
    const steps = Array.from({ length: segments + 1 }, (_, at) => (quadrant * segments + at) % rim.length)
    const rulings = steps.map((at) => {
      const normal = normalise(cross(ellipse.derivative(angles[at]), subtract(rim[at], corner)))
      return [mesh.vertex(corner, normal), mesh.vertex(rim[at], normal)]
    })
    for (let at = 1; at <= segments; at++) mesh.triangle(rulings[at][0], rulings[at][1], rulings[at - 1][1])
    mesh.endFace()
    flatFace(mesh, [corner, corners[(quadrant + 1) % 4], rim[steps[segments]]])
  })
  flatFace(mesh, corners.toReversed())
  flatFace(mesh, rim)
}

function rectangle(frame: Frame, centre: Vec3, [length, width]: number[]): Vec3[] {
  return QUADRANTS.map(([x, y]) => pointFrom(frame, add(centre, [(x * length) / 2, (y * width) / 2, 0])))
}
