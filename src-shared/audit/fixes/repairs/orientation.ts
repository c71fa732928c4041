import { getOrAdd } from '../../../common/get-or-add'
import { listed } from '../../../common/wording'
import type { EdgeUse, Face } from '../../../geometry/brep/face'
import { coursesOf } from '../../../geometry/brep/senses'
import type { BuiltScene } from '../../../geometry/build-scene'
import type { Attribute } from '../../../model/attributes'
import type { Instance } from '../../../model/instance'
import type { Draft } from '../../../part21/edit/draft'
import type { Fix } from '../fix'
import { flip, listOf, reverse, valueOf } from './edits'
import { decline, withId, type Repair } from './repair'
import { bareFace, writtenShell, type WrittenShell } from './written-shell'

/** One flag or list that is the wrong way round. */
interface Turn {
  /** For the title. */
  what: string
  apply(draft: Draft): void
}

const INSIDE_OUT = ['solid-inside-out', 'void-inside-out']

/** Sets right whichever of a face's flags disagree with its neighbours, and no other. */
export const turnFace: Repair = (subject, { related }, shapes) => {
  const holder = withId(subject, related?.at(-1))
  // Where most faces point inwards, the few that are reported are the ones that are right.
  if (isInsideOut(holder, shapes)) return [shellFix(holder)]
  const shell = writtenShell(holder)
  const face = shell.facesById.get(subject.id)
  const turns = face ? turnsOf(face, shell, false) : []
  if (turns.length === 0) decline('it is not clear which of its flags is wrong')
  const changed = listed([...new Set(turns.map(({ what }) => what))], 'and')
  return [fixOf('turn-face', `Turn the face #${subject.id} the right way, by reversing ${changed}`, turns)]
}

export const turnShell: Repair = (shell) => [shellFix(shell)]

const insideOutShells = new WeakMap<BuiltScene, Set<number>>()

function isInsideOut({ id }: Instance, shapes: BuiltScene | null): boolean {
  const find = ({ origins }: BuiltScene): Set<number> => {
    const defects = [...origins.values()].flatMap(({ via, inspection }) => (via ? [] : inspection.defects))
    return new Set(defects.filter(({ code }) => INSIDE_OUT.includes(code)).map(({ instance }) => instance))
  }
  return shapes !== null && getOrAdd(insideOutShells, shapes, () => find(shapes)).has(id)
}

const shellFixes = new WeakMap<WrittenShell, Fix>()

/** One for all the findings in the shell. */
function shellFix(holder: Instance): Fix {
  const shell = writtenShell(holder)
  return getOrAdd(shellFixes, shell, () => newShellFix(holder, shell))
}

function newShellFix(holder: Instance, shell: WrittenShell): Fix {
  const title = `Turn the shell #${holder.id} the right way out`
  // The protocols want a void to be reversed by an oriented shell, and an outer shell not to be.
  const wrappers = holder.users('oriented_closed_shell')
  const isVoid = (wrapper: Instance): boolean =>
    wrapper.users('brep_with_voids').some((solid) => solid.find('manifold_solid_brep.outer')?.row !== wrapper.row)
  const wrong = wrappers.filter((wrapper) => wrapper.isFalse('orientation') !== isVoid(wrapper))
  if (wrong.length === 1) {
    const turn = flagTurn(wrong[0], 'oriented_closed_shell.orientation')
    return fixOf('turn-shell', `${title}, by reversing ${turn.what}`, [turn])
  }
  const turns = shell.faces.flatMap((face) => turnsOf(face, shell, true))
  return fixOf('turn-shell', `${title}, by reversing its faces`, turns)
}

function fixOf(key: string, title: string, turns: Turn[]): Fix {
  return { key, title, apply: (draft) => turns.forEach((turn) => turn.apply(draft)) }
}

/** What makes a face agree with the rest of its shell, or with the opposite of that. */
function turnsOf(face: Face, { meshes, senses, members }: WrittenShell, isOpposite: boolean): Turn[] {
  const [mesh, member] = [meshes.get(face), members.get(face)]
  if (!mesh || !member) decline(`the face #${face.instance} cannot be drawn`)
  const sense = senses.get(face) !== isOpposite
  const isTurned = sense !== face.sameSense
  const courses = coursesOf(face, mesh)
  const verdicts = face.loops.map(({ uses }) => {
    // A seam has the face on both sides, so it tells nothing.
    const telling = uses.filter(({ edge }) => courses.has(edge))
    const wrong = telling.filter(({ edge, forward }) => forward !== (courses.get(edge) === sense))
    return { wrong, isReversed: telling.length > 0 ? wrong.length === telling.length : isTurned === mesh.agrees }
  })
  const instance = bareFace(member)
  if (member !== instance && isTurned && verdicts.every(({ isReversed }) => isReversed))
    return [flagTurn(member, 'oriented_face.orientation')]

  const bounds = instance.getAll('face.bounds')
  const ofLoops = verdicts.flatMap(({ wrong, isReversed }, at) =>
    isReversed ? boundTurn(bounds[at]) : wrong.map((use) => edgeTurn(bounds[at], use)),
  )
  if (!isTurned || !face.surface) return ofLoops
  return [{ ...flagTurn(instance, 'face_surface.same_sense'), what: 'its same_sense' }, ...ofLoops]
}

function flagTurn(instance: Instance, attribute: Attribute): Turn {
  const flag = valueOf(instance, attribute)
  return { what: `the orientation of #${instance.id}`, apply: (draft) => flip(draft, flag) }
}

function boundTurn(bound: Instance): Turn {
  const loop = bound.get('face_bound.bound')
  // Writers of facets leave this flag true, and some readers count on that.
  if (!loop.is('poly_loop') || bound.isFalse('face_bound.orientation') || loop.users(/./).length > 1)
    return flagTurn(bound, 'face_bound.orientation')
  const corners = listOf(loop, 'poly_loop.polygon').value
  return { what: `the points of #${loop.id}`, apply: (draft) => reverse(draft, corners) }
}

/** A whole circle can run the wrong way in a loop that is otherwise right. */
function edgeTurn(bound: Instance, { edge }: EdgeUse): Turn {
  const uses = bound.get('face_bound.bound').targets('oriented_edge')
  const use = uses.find((each) => each.find('oriented_edge.edge_element')?.id === edge.instance)
  if (!use || edge.start !== edge.end) decline(`the edges of #${bound.id} do not all run the same way round`)
  return flagTurn(use, 'oriented_edge.orientation')
}
