import { addScaled, normalise, reject, subtract } from '../../common/vector'
import type { Face } from '../brep/face'
import type { FaceMesh, Layout } from '../faces/mesh-face'
import type { Gap } from './defect'
import { widthOf, type Triangle } from '../faces/triangles'

/** Relative to a face's area in its parameters: more than rounding. */
const MISMATCH = 1e-6

/**
 * Where loops cross, or a hole lies outside its face, the mesh has a patch that is on the wrong side of all its
 * boundary. The gap is how wide that patch is.
 */
export function crossingOf(face: Face, { layout, positions }: FaceMesh): Gap | null {
  if (!hasExtraArea(layout)) return null
  const strays = strayTriangles(layout).map((corners) => corners.map((at) => positions[at]) as Triangle)
  if (strays.length === 0) return null
  const widest = strays.reduce((best, each) => (widthOf(each) > widthOf(best) ? each : best))
  const heights = widest.map((apex, at) => {
    const [a, b] = [widest[(at + 1) % 3], widest[(at + 2) % 3]]
    const height = reject(subtract(apex, a), normalise(subtract(b, a)))
    return { from: apex, to: addScaled(apex, height, -1), size: Math.hypot(...height) }
  })
  const [{ from, to }] = heights.sort((a, b) => a.size - b.size)
  const related = face.loops.map(({ instance }) => instance)
  return { kind: 'loops-cross', instance: face.instance, related, from, to, faces: [face.instance] }
}

/** Whether the triangles cover more than the boundary goes round, which is quick to tell and seldom so. */
function hasExtraArea({ nodes, triangles, boundary, isOnLeft }: Layout): boolean {
  const twiceArea = (a: number, b: number, c: number): number => {
    const [first, second, third] = [nodes[a].uv, nodes[b].uv, nodes[c].uv]
    return (second[0] - first[0]) * (third[1] - first[1]) - (third[0] - first[0]) * (second[1] - first[1])
  }
  const covered = triangles.reduce(
    (sum, a, at) => (at % 3 === 0 ? sum + twiceArea(a, triangles[at + 1], triangles[at + 2]) : sum),
    0,
  )
  const enclosed = boundary.reduce((sum, a, at) => (at % 2 === 0 ? sum + twiceArea(0, a, boundary[at + 1]) : sum), 0)
  return covered - (isOnLeft ? enclosed : -enclosed) > MISMATCH * covered
}

function strayTriangles({ nodes, triangles, boundary, isOnLeft }: Layout): number[][] {
  const keyOf = (from: number, to: number): number => from * nodes.length + to
  const sideOf = (corner: number): [number, number] => [
    triangles[corner],
    triangles[corner % 3 === 2 ? corner - 2 : corner + 1],
  ]
  const wanted = new Set<number>()
  for (let at = 0; at < boundary.length; at += 2)
    wanted.add(isOnLeft ? keyOf(boundary[at], boundary[at + 1]) : keyOf(boundary[at + 1], boundary[at]))
  const owners = new Map(triangles.map((_, corner) => [keyOf(...sideOf(corner)), Math.floor(corner / 3)]))

  // A set's iterator goes on to the members that are added on the way.
  const sound = new Set([...wanted].flatMap((key) => owners.get(key) ?? []))
  for (const triangle of sound) {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const [from, to] = sideOf(corner)
      const neighbour = owners.get(keyOf(to, from))
      if (neighbour !== undefined) sound.add(neighbour)
    }
  }
  const all = Array.from({ length: triangles.length / 3 }, (_, at) => at)
  return all.filter((at) => !sound.has(at)).map((at) => triangles.slice(3 * at, 3 * at + 3))
}
