import { distance } from '../../../common/vector'
import { listed } from '../../../common/wording'
import { endOf, startOf } from '../../../geometry/brep/face'
import { SHELL } from '../../../geometry/step/shells'
import type { Draft } from '../../../part21/edit/draft'
import { listOf, writeFlag } from './edits'
import { decline, withId, type Repair } from './repair'
import { facesOfLoop, writtenShell } from './written-shell'

/** Puts back the edge that a loop lacks, where the neighbouring face still has it. */
export const closeLoop: Repair = (loop) => {
  const face = facesOfLoop(loop).at(0) ?? decline('the loop bounds no face')
  const holder = [face, ...face.users('oriented_face')].flatMap((each) => each.users(SHELL)).at(0)
  if (!holder || !loop.is('edge_loop')) decline('no other face has the missing edge')
  const shell = writtenShell(holder)
  const list = listOf(loop, 'path.edge_list')
  const uses = shell.topology.loop(loop)
  const own = new Set(uses.map(({ edge }) => edge))
  const free = [...shell.facesByEdge].flatMap(([edge, faces]) => (faces.length === 1 ? edge : []))
  const insertions = uses.flatMap((use, at) => {
    const [from, to] = [endOf(use), startOf(uses[(at + 1) % uses.length])]
    if (distance(from, to) === 0) return []
    const ways = free
      .flatMap((edge) => [true, false].map((forward) => ({ edge, forward })))
      .filter((way) => startOf(way) === from && endOf(way) === to)
    // A loop has an edge twice only along a seam.
    const others = ways.filter(({ edge }) => !own.has(edge))
    const fitting = others.length > 0 ? others : ways
    if (fitting.length !== 1) decline(`${fitting.length > 1 ? 'more than one' : 'no'} free edge spans the gap`)
    return { after: list.value[at].end, ...fitting[0] }
  })
  const apply = (draft: Draft): void => {
    for (const { after, edge, forward } of insertions) {
      const unused = withId(loop, edge.instance)
        .users('oriented_edge')
        .find((use) => use.users(/./).length === 0 && use.isFalse('oriented_edge.orientation') !== forward)
      const id = unused?.id ?? draft.add(`ORIENTED_EDGE('',*,*,#${edge.instance},${writeFlag(forward)})`)
      draft.insert(after, `,#${id}`)
    }
  }
  const edges = insertions.map(({ edge }) => `#${edge.instance}`)
  const title = `Put the ${edges.length > 1 ? 'edges' : 'edge'} ${listed(edges, 'and')} back into the loop #${loop.id}`
  return [{ key: 'close-loop', title, apply }]
}
