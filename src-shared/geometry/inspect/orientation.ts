import { dot, type Vec3 } from '../../common/vector'
import type { Edge } from '../brep/edge'
import { usesOf, type Face } from '../brep/face'
import { coursesOf, type MeshedShell } from '../brep/shell'
import type { FaceMesh } from '../faces/mesh-face'
import { segmentsOf, type Defect } from './defect'
import { pointOn } from './triangles'

/** The cosine of the angle between the normals of two faces that lie against each other. */
const FOLDED = -0.999

/** Each face agrees with its loops and with its neighbours. Faces in `excused` have a fault that explains more. */
export function* orientationDefects(
  shell: MeshedShell,
  instance: number,
  isClosed: boolean,
  excused: ReadonlySet<Face>,
): Generator<Defect> {
  const conflicts = conflictingEdges(shell)
  for (const [face, mesh] of shell.meshes) {
    if (excused.has(face)) continue
    const at = (code: string, message: string, doubt: string): Defect => {
      return {
        code,
        instance: face.instance,
        related: [instance],
        message,
        doubt,
        point: pointOn(mesh),
        faces: [face.instance],
      }
    }
    const isTurned = shell.senses.get(face) !== face.sameSense
    if (isTurned ? isClosed || !mesh.agrees : isFoldedBack(face, mesh, shell)) {
      const against = mesh.agrees ? 'its neighbours' : 'its own loops'
      const message = `This face points ${isClosed ? 'into the solid' : 'the wrong way'}, against ${against}.`
      yield at('face-reversed', message, 'a face is reversed')
    } else if (isTurned) {
      yield at(
        'sheet-inconsistent',
        'This face of an open shell points the other way than its neighbours.',
        'a face is reversed',
      )
    } else if (!mesh.agrees || usesOf(face).some(({ edge }) => conflicts.has(edge))) {
      const courses = coursesOf(face, mesh)
      const runsBack = ({ uses }: Face['loops'][number]): boolean =>
        uses.some(
          ({ edge, forward }) =>
            (!mesh.agrees || conflicts.has(edge)) && courses.get(edge) === (forward !== face.sameSense),
        )
      const wrong = face.loops.filter(runsBack)
      if (wrong.length === 0) continue
      const message = `The loop #${wrong[0].instance} of this face runs the wrong way round, with the face on its right.`
      yield {
        ...at('loop-reversed', message, 'a loop runs the wrong way'),
        related: [...wrong.map((loop) => loop.instance), instance],
        lines: wrong.flatMap(({ uses }) => uses.flatMap(({ edge }) => segmentsOf(edge.points))),
      }
    }
  }
}

/** Those that two loops run along in the same direction. */
export function conflictingEdges({ faces, facesByEdge }: MeshedShell): Set<Edge> {
  const directions = new Map<Edge, boolean>()
  const conflicts = new Set<Edge>()
  for (const face of faces) {
    for (const { edge, forward } of usesOf(face)) {
      if (directions.get(edge) === forward && facesByEdge.get(edge)?.length === 2 && edge.length > 0)
        conflicts.add(edge)
      directions.set(edge, forward)
    }
  }
  return conflicts
}

/**
 * On a sphere or a torus, a reversed face is still a face: it is the rest of the surface. That shows where it was
 * tangent to its neighbours, and now lies against them.
 */
function isFoldedBack(face: Face, mesh: FaceMesh, { facesByEdge, meshes, senses }: MeshedShell): boolean {
  if (!mesh.layout.surface.ranges.every(({ period, poles }) => period > 0 || (poles[0] && poles[1]))) return false
  const outward = (of: Face, point: Vec3): [Vec3, number] | null => {
    const own = meshes.get(of)
    const at = own?.positions.indexOf(point) ?? -1
    return own && at >= 0 ? [own.normals[at], senses.get(of) ? 1 : -1] : null
  }
  const cosines = usesOf(face).flatMap(({ edge }) => {
    const neighbour = facesByEdge.get(edge)?.find((other) => other !== face)
    const point = edge.points[edge.points.length >> 1]
    const [ours, theirs] = [outward(face, point), neighbour && outward(neighbour, point)]
    return ours && theirs ? dot(ours[0], theirs[0]) * ours[1] * theirs[1] : []
  })
  const folds = cosines.filter((cosine) => cosine < FOLDED).length
  return folds >= Math.min(2, Math.max(1, cosines.length)) && !cosines.some((cosine) => cosine > -FOLDED)
}
