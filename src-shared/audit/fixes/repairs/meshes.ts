import { groupedBy } from '../../../common/grouped'
import { dot, normalise, type Vec3 } from '../../../common/vector'
import { counted, listed } from '../../../common/wording'
import { flatPatches, type Patch } from '../../../geometry/brep/holes'
import { closureOf } from '../../../geometry/inspect/mesh-closure'
import { areaVector } from '../../../geometry/solids/profile'
import type { Instance } from '../../../model/instance'
import type { Draft } from '../../../part21/edit/draft'
import { ifcMesh } from './ifc-mesh'
import { decline, type Repair } from './repair'
import { tessellatedSolid } from './tessellated-solid'
import type { Facet, Rim, WrittenMesh } from './written-mesh'

/** A side of one of the loops of a facet. */
interface Side {
  facet: Facet
  loop: number[]
  from: number
  to: number
}

/** The cosine between the normals of facets that lie in one plane. */
const LEVEL = 0.9999

const meshOf = (item: Instance): WrittenMesh => (item.is('tessellated_solid') ? tessellatedSolid(item) : ifcMesh(item))

/** Turns the facets that disagree with most of their neighbours, and then all of them if the solid is inside out. */
export const turnFacets: Repair = (item) => {
  const mesh = meshOf(item)
  const { points, facets } = mesh
  const wrong = minorityOf(facets)
  const agreed = withTurned(facets, wrong).flatMap(({ loops }) => loops)
  const isInsideOut = closureOf(points, agreed).volume < 0
  const turned = facets.filter((facet) => wrong.has(facet) !== isInsideOut)
  const which = turned.length === facets.length ? 'every facet' : counted(turned.length, 'facet')
  const title = `Turn ${which} of #${item.id} to face outwards`
  return [{ key: 'turn-facets', title, apply: (draft) => mesh.turn(draft, turned) }]
}

/** Drops the facets that are there twice, which leave edges unpaired, puts back faces and fills the flat holes. */
export const closeMesh: Repair = (item) => {
  const mesh = meshOf(item)
  const { points, facets, spares } = mesh
  const copies = copiesAmong(facets)
  const single = facets.filter((facet) => !copies.has(facet))
  // The rim must run one way round. The facets that face the wrong way are a fault of their own.
  const kept = withTurned(single, minorityOf(single))
  const wanted = new Set(freeSides(kept).map(({ from, to }) => `${to} ${from}`))
  const found = spares.filter((spare) => freeSides(spare.facets).some(({ from, to }) => wanted.has(`${from} ${to}`)))
  const patches = flatPatches(
    freeSides([...kept, ...found.flatMap((spare) => spare.facets)]).map((side) => rimOf(side, points)),
  )
  refuseDoubtful(patches)
  const steps = [
    ...(copies.size > 0 ? [`dropping ${counted(copies.size, 'repeated facet')}`] : []),
    ...(found.length > 0
      ? [
          `putting back ${listed(
            found.map(({ id }) => `#${id}`),
            'and',
          )}`,
        ]
      : []),
    ...(patches.length > 0 ? [`filling ${counted(patches.length, 'flat hole')}`] : []),
  ]
  if (steps.length === 0) decline('its facets overlap, and leave no hole to fill')
  const apply = (draft: Draft): void => {
    mesh.remove(draft, [...copies])
    for (const { id } of found) mesh.append(draft, `#${id}`)
    for (const patch of patches) for (const member of mesh.membersFor(draft, patch)) mesh.append(draft, member)
  }
  return [{ key: 'close-mesh', title: `Close the mesh #${item.id} by ${listed(steps, 'and')}`, apply }]
}

function sidesOf(facet: Facet): Side[] {
  const sides = facet.loops.flatMap((loop) =>
    loop.map((from, at) => ({ facet, loop, from, to: loop[(at + 1) % loop.length] })),
  )
  // Strips turn corners by triangles that have no area.
  return sides.filter(({ loop, from, to }) => from !== to && (loop.length > 3 || new Set(loop).size === 3))
}

const keyOf = ({ from, to }: Side): string => (from < to ? `${from} ${to}` : `${to} ${from}`)

const byEdge = (facets: Facet[]): Map<string, Side[]> => groupedBy(facets.flatMap(sidesOf), keyOf)

const freeSides = (facets: Facet[]): Side[] => [...byEdge(facets).values()].filter(({ length }) => length === 1).flat()

/** Two facets that lie back to back close each other, so a copy counts only where it is one too many at an edge. */
function copiesAmong(facets: Facet[]): Set<Facet> {
  const crowded = [...byEdge(facets).values()].filter(({ length }) => length > 2 && length % 2 === 1)
  const near = new Set(crowded.flat().map(({ facet }) => facet))
  // The facets inside a repeated face have no such edge, but are the very same.
  const keyFor = (facet: Facet): string =>
    near.has(facet) ? sidesOf(facet).map(keyOf).sort().join() : facet.loops.join(';')
  const alike = groupedBy(crowded.length > 0 ? facets.filter((facet) => sidesOf(facet).length > 0) : [], keyFor)
  return new Set([...alike.values()].flatMap((group) => group.slice(1)))
}

function rimOf({ facet, loop, from, to }: Side, points: Vec3[]): Rim {
  // A hole runs against its face.
  const outline = facet.loops[0].length > 3 ? facet.loops[0] : loop
  return {
    from: to,
    points: [points[to], points[from]],
    beside: normalise(areaVector(outline.map((at) => points[at]))),
  }
}

function withTurned(facets: Facet[], turned: ReadonlySet<Facet>): Facet[] {
  return facets.map((facet) => (turned.has(facet) ? { loops: facet.loops.map((loop) => loop.toReversed()) } : facet))
}

/** In each connected patch, the facets that face the other way than most. */
function minorityOf(facets: Facet[]): Set<Facet> {
  const edges = byEdge(facets)
  const [seen, minority] = [new Set<Facet>(), new Set<Facet>()]
  for (const first of facets) {
    if (seen.has(first)) continue
    const patch = new Map([[first, false]])
    for (const [facet, isTurned] of patch) {
      seen.add(facet)
      for (const side of sidesOf(facet)) {
        const sharers = edges.get(keyOf(side)) ?? []
        const other = sharers.length === 2 ? sharers.find((each) => !patch.has(each.facet)) : undefined
        if (other) patch.set(other.facet, isTurned !== (other.from === side.from))
      }
    }
    const areMostTurned = 2 * [...patch.values()].filter(Boolean).length > patch.size
    for (const [facet, isTurned] of patch) if (isTurned !== areMostTurned) minority.add(facet)
  }
  return minority
}

/** The rim of a missing wall is flat too. */
function refuseDoubtful(patches: Patch<Rim>[]): void {
  const cosinesOf = ({ loops, frame }: Patch<Rim>): number[] => loops.flat().map(({ beside }) => dot(beside, frame.z))
  if (patches.flatMap(cosinesOf).some((cosine) => cosine < -LEVEL))
    decline('a flat facet there would lie back to back with its neighbour, so more than that is missing')
  const level = patches.filter(
    (patch) => patch.loops[0].length > 3 && cosinesOf(patch).every((cosine) => cosine > LEVEL),
  )
  if (level.some((a) => level.some((b) => dot(a.frame.z, b.frame.z) < -LEVEL)))
    decline('two holes lie opposite each other, so it may be the wall of a bore that is missing')
}
