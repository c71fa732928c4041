import { DataFault } from '../../model/fault'
import { pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { add, cross, dot, FULL_TURN, length, normalise, ORIGIN, scale, subtract, type Vec3 } from '../../common/vector'
import { Ellipse } from '../curves/conics'
import { sampleCurve, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { areaVector, polygon, profileOf } from './profile'
import { sweep, type Station } from './sweep'

/** An elliptic base about the origin, and a top `ratio` times as large about `top`. */
export function eccentricCone(
  mesh: MeshBuilder,
  frame: Frame,
  [a, b]: number[],
  top: Vec3,
  ratio: number,
  tolerance: Tolerance,
): void {
  const base: Run[] = sampleCurve(new Ellipse(frame, a, b), tolerance)
  const centre = pointFrom(frame, top)
  const raise = (point: Vec3): Vec3 => add(centre, scale(subtract(point, frame.origin), ratio))
  const normal: Station['normal'] = (point, tangent) => normalise(cross(tangent, subtract(raise(point), point)))
  const stations: Station[] = [
    { place: (point) => point, normal },
    { place: raise, normal },
  ]
  sweep(mesh, profileOf([base]), { stretches: [stations], closed: false })
}

export function ellipsoid(mesh: MeshBuilder, frame: Frame, [a, b, c]: Vec3, tolerance: Tolerance): void {
  const radius = Math.max(a, b, c)
  const turns = evenSteps(0, FULL_TURN, Math.max(3, segmentsInArc(radius, FULL_TURN, tolerance))).slice(0, -1)
  const rows = evenSteps(0, Math.PI, Math.max(2, segmentsInArc(radius, Math.PI, tolerance))).map((polar) => {
    const [ring, z] = [polar === Math.PI ? 0 : Math.sin(polar), -Math.cos(polar)]
    return turns.map((turn) => {
      const [x, y] = [ring * Math.cos(turn), ring * Math.sin(turn)]
      return mesh.vertex(pointFrom(frame, [a * x, b * y, c * z]), normalise(vectorFrom(frame, [x / a, y / b, z / c])))
    })
  })
  for (let row = 1; row < rows.length; row++) {
    const [below, above] = [rows[row - 1], rows[row]]
    for (let at = 0; at < turns.length; at++) {
      const next = (at + 1) % turns.length
      mesh.triangle(below[at], below[next], above[next])
      mesh.triangle(below[at], above[next], above[at])
    }
  }
  mesh.endFace()
}

/** Each face lists its corners in order, either way round. */
export function convexPolyhedron(mesh: MeshBuilder, corners: Vec3[], faces: number[][]): void {
  const centre = scale(corners.reduce(add, ORIGIN), 1 / corners.length)
  for (const face of faces) {
    const points = face.map((corner) => corners[corner])
    // The top of a trimmed pyramid may shrink to a ridge or a point.
    if (length(areaVector(points)) === 0) continue
    const side = dot(areaVector(points), subtract(points[0], centre))
    if (side === 0) throw new DataFault('it encloses no volume')
    flatFace(mesh, side < 0 ? points.toReversed() : points)
  }
}

/** A convex polygon, anticlockwise from outside. */
export function flatFace(mesh: MeshBuilder, points: Vec3[]): void {
  const normal = normalise(areaVector(points))
  const vertices = points.map((point) => mesh.vertex(point, normal))
  for (let at = 2; at < vertices.length; at++) mesh.triangle(vertices[0], vertices[at - 1], vertices[at])
  mesh.endFace()
  for (const side of polygon(points)) mesh.edge(side.points)
}
