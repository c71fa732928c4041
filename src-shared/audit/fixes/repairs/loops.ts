import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { distance, type Vec3 } from '../../../common/vector'
import { listed } from '../../../common/wording'
import { endOf, startOf, type EdgeUse } from '../../../geometry/brep/face'
import { SHELL } from '../../../geometry/step/shells'
import type { Instance } from '../../../model/instance'
import type { Draft } from '../../../part21/edit/draft'
import type { Fix } from '../fix'
import { addItem, listOf, writeFlag } from './edits'
import { decline, withId, type Repair } from './repair'
import { facesOfLoop, writtenShell, type WrittenShell } from './written-shell'

/** Puts back the edge that a loop lacks, where the neighbouring face still has it. */
export const closeLoop: Repair = (loop) => {
  const face = facesOfLoop(loop).at(0) ?? decline('the loop bounds no face')
  const holder = [face, ...face.users('oriented_face')].flatMap((each) => each.users(SHELL)).at(0)
  if (!holder || !loop.is('edge_loop')) decline('no other face has the missing edge')
  const shell = writtenShell(holder)
  const uses = shell.topology.loop(loop)
  const own = new Set(uses.map(({ edge }) => edge))
  const insertions = uses.flatMap((use, at) => {
    const [from, to] = [endOf(use), startOf(uses[(at + 1) % uses.length])]
    if (distance(from, to) === 0) return []
    const ways = (freeWaysOf(shell).get(from) ?? []).filter((way) => endOf(way) === to)
    // A loop has an edge twice only along a seam.
    const others = ways.filter(({ edge }) => !own.has(edge))
    const fitting = others.length > 0 ? others : ways
    if (fitting.length !== 1) decline(`${fitting.length > 1 ? 'more than one' : 'no'} free edge spans the gap`)
    return { at, ...fitting[0] }
  })
  return [insertionFix(loop, insertions)]
}

const freeWays = new WeakMap<WrittenShell, Map<Vec3, EdgeUse[]>>()

/** The ways to run along an edge that has only one face, by where they start. */
function freeWaysOf(shell: WrittenShell): Map<Vec3, EdgeUse[]> {
  return getOrAdd(freeWays, shell, () => {
    const free = [...shell.facesByEdge].flatMap(([edge, faces]) => (faces.length === 1 ? edge : []))
    return groupedBy(
      free.flatMap((edge) => [true, false].map((forward) => ({ edge, forward }))),
      startOf,
    )
  })
}

/** A loop still closes without a whole circle. It then goes up its seam and straight back, at the circle's vertex. */
export function closeSeam(holder: Instance, { faces, topology }: WrittenShell, rim: EdgeUse): Fix | undefined {
  if (rim.edge.start !== rim.edge.end) return undefined
  const turnIn = (uses: readonly EdgeUse[]): number =>
    uses.findIndex((use, at) => use.edge === uses[(at + 1) % uses.length].edge && endOf(use) === rim.edge.start)
  for (const { instance, uses } of faces.flatMap(({ loops }) => loops)) {
    if (turnIn(uses) < 0 || uses.some(({ edge }) => edge === rim.edge)) continue
    const loop = withId(holder, instance)
    // A bound may run through its loop backwards, so the place is found again in the loop as it is written.
    const at = turnIn(topology.loop(loop))
    const isBackwards = loop.users(/bound$/).some((bound) => bound.isFalse('face_bound.orientation'))
    return insertionFix(loop, [{ at, edge: rim.edge, forward: rim.forward !== isBackwards }])
  }
  return undefined
}

/** Each edge goes after the one at its place in the loop. */
function insertionFix(loop: Instance, insertions: (EdgeUse & { at: number })[]): Fix {
  const list = listOf(loop, 'path.edge_list')
  const apply = (draft: Draft): void => {
    for (const { at, edge, forward } of insertions) {
      const unused = withId(loop, edge.instance)
        .users('oriented_edge')
        .find((use) => use.users(/./).length === 0 && use.isFalse('oriented_edge.orientation') !== forward)
      const use = unused
        ? `#${unused.id}`
        : addItem(draft, 'ORIENTED_EDGE', '*,*', `#${edge.instance}`, writeFlag(forward))
      draft.insert(list.value[at].end, `,${use}`)
    }
  }
  const edges = insertions.map(({ edge }) => `#${edge.instance}`)
  const title = `Put the ${edges.length > 1 ? 'edges' : 'edge'} ${listed(edges, 'and')} back into the loop #${loop.id}`
  return { key: 'close-loop', title, apply }
}
