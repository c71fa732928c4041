import { addScaled, cross, distance, dot, length, midpoint, normalise, subtract, type Vec3 } from '../../common/vector'
import type { MeshedShell } from '../brep/shell'
import { trianglesOf } from '../faces/triangles'

/** Relative to the outer shell's diagonal. Its mesh strays from it by less. */
const SLACK = 2e-3

/** A point of a void that lies outside the outer shell. Its furthest points along each axis are tried. */
export function pointOutside(cavity: MeshedShell, outer: MeshedShell): Vec3 | undefined {
  const points = [...cavity.meshes.values()].flatMap(({ positions }) => positions)
  const [centre, slack] = [midpoint(...cavity.bounds), SLACK * distance(...outer.bounds)]
  const furthest = cavity.bounds.flatMap((corner) =>
    corner.flatMap((value, axis) => points.filter((point) => point[axis] === value).slice(0, 1)),
  )
  return furthest.find((point) => {
    const step = Math.min(slack, distance(point, centre) / 2)
    return Math.abs(windingAbout(addScaled(point, normalise(subtract(centre, point)), step), outer)) < 0.25
  })
}

/** 1 inside a closed shell and 0 outside, by the solid angles of Van Oosterom and Strackee. */
function windingAbout(point: Vec3, { meshes, senses }: MeshedShell): number {
  let angle = 0
  for (const [face, mesh] of meshes) {
    for (const triangle of trianglesOf(mesh)) {
      const [a, b, c] = [subtract(triangle[0], point), subtract(triangle[1], point), subtract(triangle[2], point)]
      const [la, lb, lc] = [length(a), length(b), length(c)]
      const half = Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb)
      angle += senses.get(face) ? half : -half
    }
  }
  return angle / (2 * Math.PI)
}
