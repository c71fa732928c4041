import { WORLD } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { add, addScaled, angleBetween, dot, length, normalise, ORIGIN, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { addFacets, CREASE } from '../mesh/facets'
import { addPlaced, vectorsOf, type ExactMesh } from '../mesh/exact-mesh'
import type { MeshBuilder } from '../mesh/mesh-builder'

/** The vertices of a sheet that are at one point. Faces that meet there have one each. */
interface Joint {
  index: number
  point: Vec3
  normals: Vec3[]
}

const MITRE_ROUNDS = 50

/** The solid between two offsets of a sheet, which are measured along its normals. Folds are mitred. */
export function thicken(mesh: MeshBuilder, sheet: ExactMesh, offsets: number[]): void {
  const [low, high] = [Math.min(...offsets), Math.max(...offsets)]
  if (low === high) throw new DataFault('its two offsets are equal')
  const byPoint = new Map<string, Joint>()
  const jointAt = (point: Vec3): Joint =>
    getOrAdd(byPoint, point.join(), () => ({ index: byPoint.size, point, normals: [] }))
  const [vertices, lineEnds] = [sheet.positions, sheet.lines].map((list) => vectorsOf(list).map(jointAt))
  vectorsOf(sheet.normals).forEach((normal, at) => vertices[at].normals.push(normal))
  const joints = [...byPoint.values()]
  const steps = joints.map(({ normals }) => mitre(normals))
  const [below, above] = [low, high].map((by) => joints.map(({ point }, at) => addScaled(point, steps[at], by)))

  const movedTo = (points: Vec3[]): ExactMesh => ({
    ...sheet,
    positions: vertices.flatMap(({ index }) => points[index]),
    lines: lineEnds.flatMap(({ index }) => points[index]),
  })
  addPlaced(mesh, movedTo(above), WORLD)
  addPlaced(mesh, turnedOver(movedTo(below)), WORLD)
  addRim(
    mesh,
    freeSides(
      sheet.triangles.map((corner) => vertices[corner].index),
      joints.length,
    ),
    below,
    above,
  )
}

/** The offset that moves one unit along each of the normals, or the nearest to it if there is none. */
function mitre(normals: Vec3[]): Vec3 {
  let step = normalise(normals.reduce(add, ORIGIN))
  if (normals.length < 2 || !(length(step) > 0)) return normals.at(0) ?? ORIGIN
  for (let round = 0; round < MITRE_ROUNDS; round++)
    for (const normal of normals) step = addScaled(step, normal, 1 - dot(step, normal))
  return step
}

function turnedOver(sheet: ExactMesh): ExactMesh {
  const triangles = sheet.triangles.map((_, at) => sheet.triangles[at + 2 - 2 * (at % 3)])
  return { ...sheet, triangles, normals: sheet.normals.map((value) => -value) }
}

/** The sides of triangles that no other triangle runs back along. */
function freeSides(corners: number[], count: number): [from: number, to: number][] {
  const free = new Map<number, [number, number]>()
  corners.forEach((from, at) => {
    const to = corners[at % 3 === 2 ? at - 2 : at + 1]
    if (!free.delete(to * count + from)) free.set(from * count + to, [from, to])
  })
  return [...free.values()]
}

function addRim(mesh: MeshBuilder, sides: [number, number][], below: Vec3[], above: Vec3[]): void {
  const up = below.length
  const corners = sides.flatMap(([from, to]) => [from, to, to + up, from, to + up, from + up])
  addFacets(mesh, [...below, ...above], corners)
  mesh.endFace()
  const arriving = new Map(sides.map(([from, to]) => [to, subtract(above[to], above[from])]))
  for (const [from, to] of sides) {
    const before = arriving.get(from)
    if (before && angleBetween(before, subtract(above[to], above[from])) > CREASE)
      mesh.polyline([below[from], above[from]])
  }
}
