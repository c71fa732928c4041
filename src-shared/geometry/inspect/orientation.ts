import { usesOf, type Face, type Loop } from '../brep/face'
import { conflictingEdges, coursesOf } from '../brep/senses'
import type { MeshedShell } from '../brep/shell'
import { pointOn } from '../faces/triangles'
import { segmentsOf, type Defect } from './defect'

/** Each face agrees with its loops and with its neighbours. Faces in `excused` have a fault that explains more. */
export function* orientationDefects(
  shell: MeshedShell,
  instance: number,
  isClosed: boolean,
  excused: ReadonlySet<Face>,
): Generator<Defect> {
  const conflicts = conflictingEdges(shell.faces, shell.facesByEdge)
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
    if (isTurned && (isClosed || !mesh.agrees)) {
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
      const runsBack = ({ uses }: Loop): boolean =>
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
