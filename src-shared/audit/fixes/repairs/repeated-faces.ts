import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { meshArea } from '../../../geometry/faces/triangles'
import type { Instance } from '../../../model/instance'
import type { Draft } from '../../../part21/edit/draft'
import { referencesTo } from '../../../part21/edit/references'
import type { ExchangeFile } from '../../../part21/exchange-file'
import { drop, listOf } from './edits'
import { decline, withId, type Repair } from './repair'
import { bareFace, writtenShell } from './written-shell'

/** Relative. Two meshes of one face differ by less. */
const SAME_AREA = 1e-3

export const dropRepeatedFace: Repair = (shell, { related = [] }) => {
  const list = listOf(shell, 'connected_face_set.cfs_faces')
  const { members, placesByFace } = membersOf(shell)
  const places = [...new Set(related)].flatMap((id) => placesByFace.get(id) ?? []).sort((a, b) => a - b)
  if (places.length < 2) decline('the shell no longer lists it twice')
  if (related.length === 1) {
    const again = places.filter((at) => places.some((other) => other < at && members[other].row === members[at].row))
    const title = `List the face #${related[0]} only once in the shell`
    return [{ key: 'drop-face', title, apply: (draft) => again.forEach((at) => draft.removeMember(list, at)) }]
  }

  const { facesById, meshes } = writtenShell(shell)
  const [one, other] = related.map((id) => {
    const face = facesById.get(id)
    const mesh = face && meshes.get(face)
    return mesh ? meshArea(mesh) : decline(`the face #${withId(shell, id).id} cannot be drawn`)
  })
  if (Math.abs(one / other - 1) > SAME_AREA)
    decline('the two faces have the same edges but different surfaces, so either may be the one that is meant')
  // The one that colours and tolerances refer to stays.
  const uses = (at: number): number => shell.file.usersOf(members[at].row).length
  const [kept, ...rest] = places.sort((a, b) => uses(b) - uses(a) || members[a].row - members[b].row)
  const copy = members[rest.find((at) => members[at].row !== members[kept].row) ?? kept]
  return [
    {
      key: 'drop-face',
      title: `Delete the face #${copy.id}, which is a copy of #${members[kept].id}`,
      apply: (draft) => merge(draft, copy, members[kept]),
    },
  ]
}

interface Members {
  members: Instance[]
  /** Places in `members`, by the id of the face itself. */
  placesByFace: Map<number, number[]>
}

const membersByFile = new WeakMap<ExchangeFile, Map<number, Members>>()

function membersOf(shell: Instance): Members {
  const known = getOrAdd(membersByFile, shell.file, () => new Map<number, Members>())
  return getOrAdd(known, shell.row, () => {
    const members = shell.getAll('connected_face_set.cfs_faces')
    return { members, placesByFace: groupedBy(members.keys(), (at) => bareFace(members[at]).id) }
  })
}

/** Whatever refers to the copy alone then refers to the face that is kept. */
function merge(draft: Draft, copy: Instance, kept: Instance): void {
  const { file } = draft
  const shared = new Set(file.usersOf(kept.row))
  const moved = referencesTo(file, copy.row).filter(({ start }) => !shared.has(file.rowAt(start)))
  for (const span of moved) draft.replace(span, `#${kept.id}`)
  drop(draft, [copy], { spared: moved })
}
