import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { add, dot, normalise, ORIGIN, type Vec3 } from '../../../common/vector'
import { counted } from '../../../common/wording'
import { flatPatches, type Patch } from '../../../geometry/brep/holes'
import { closureOf } from '../../../geometry/inspect/mesh-closure'
import { areaVector, polygon, triangulate } from '../../../geometry/solids/profile'
import { IFC_MESH, readIfcMesh, type IfcMesh } from '../../../model/ifc-meshes'
import type { Instance } from '../../../model/instance'
import { Projects } from '../../../model/units/ifc-projects'
import { writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import type { ListParameter, Parameter } from '../../../part21/record'
import { drop, flip, listOf, reverse, valueOf } from './edits'
import { decline, type Repair } from './repair'

/** A triangle or a face. Its loops are places in the mesh's points, of which those with the same coordinates are one. */
interface Facet {
  loops: number[][]
  /** Its place in the list of faces. */
  at: number
}

type Side = [from: number, to: number]

/** A side with a facet on one hand only, as the missing facet would run along it. */
interface Rim {
  from: number
  points: Vec3[]
  /** The normal of the facet that is there. */
  beside: Vec3
}

interface WrittenMesh {
  points: Vec3[]
  facets: Facet[]
  list: ListParameter
  names: IfcMesh['names']
  /** The instances in the list. A triangle has none. */
  faces: Instance[]
}

/** The cosine between the normals of facets that lie in one plane. */
const LEVEL = 0.9999

/** Turns the facets that disagree with most of their neighbours, and then all of them if the solid is inside out. */
export const turnFacets: Repair = (item) => {
  const mesh = writtenMesh(item)
  const { points, facets } = mesh
  const wrong = minorityOf(facets)
  const agreed = facets.flatMap((facet) => facet.loops.map((loop) => (wrong.has(facet) ? loop.toReversed() : loop)))
  const isInsideOut = closureOf(points, agreed).volume < 0
  const turned = facets.filter((facet) => wrong.has(facet) !== isInsideOut)
  const normals = item.is('ifctriangulatedfaceset') ? inwardNormals(item, mesh, turned) : []
  const apply = (draft: Draft): void => {
    for (const { at } of turned) turnFacet(draft, mesh.faces.at(at) ?? mesh.list.value[at])
    for (const { value, ...span } of normals) if (value !== 0) draft.replace(span, writeReal(-Number(value)))
  }
  const which = turned.length === facets.length ? 'every facet' : counted(turned.length, 'facet')
  return [{ key: 'turn-facets', title: `Turn ${which} of #${item.id} to face outwards`, apply }]
}

/** Drops the facets that are there twice, which leave edges unpaired, and fills the flat holes. */
export const closeMesh: Repair = (item) => {
  const mesh = writtenMesh(item)
  const { points, facets, list, faces } = mesh
  const alike = [...groupedBy(facets, (facet) => sidesOf(facet).map(keyOf).sort().join(' ')).values()]
  const copies = alike.flatMap((group) => group.slice(1))
  const patches = flatPatches(
    rimsOf(
      alike.map(([facet]) => facet),
      points,
    ),
  )
  refuseDoubtful(patches)
  if (patches.length + copies.length === 0) decline('its facets overlap, and leave no hole to fill')
  const apply = (draft: Draft): void => {
    for (const { at } of copies) draft.removeMember(list, at)
    const kept = new Set(alike.map(([{ at }]) => faces.at(at)?.row))
    const spare = copies.flatMap(({ at }) => faces.at(at) ?? []).filter((face) => !kept.has(face.row))
    drop(
      draft,
      spare.filter((face) => face.users(/./).length === 1),
    )
    for (const patch of patches) for (const text of facetsFor(draft, item, mesh, patch)) draft.appendMember(list, text)
  }
  const parts = [
    ...(copies.length > 0 ? [`dropping ${counted(copies.length, 'repeated facet')}`] : []),
    ...(patches.length > 0 ? [`filling ${counted(patches.length, 'flat hole')}`] : []),
  ]
  return [{ key: 'close-mesh', title: `Close the mesh #${item.id} by ${parts.join(' and ')}`, apply }]
}

function writtenMesh(item: Instance): WrittenMesh {
  if (!item.is(IFC_MESH)) decline('only the meshes of IFC can be repaired')
  const { points, faces: loops, names } = readIfcMesh(item, new Projects(item.file).fallback.millimetres)
  const [holder, attribute] = item.is(/faceset$/)
    ? ([item, item.is('ifctriangulatedfaceset') ? 'coordindex' : 'faces'] as const)
    : ([item.get('ifcmanifoldsolidbrep.outer'), 'ifcconnectedfaceset.cfsfaces'] as const)
  const firsts = new Map<string, number>()
  const welded = (place: number): number => getOrAdd(firsts, points[place].join(), () => place)
  const facets = loops.map((face, at) => ({ loops: face.map((loop) => loop.map(welded)), at }))
  const faces = attribute === 'coordindex' ? [] : holder.getAll(attribute)
  return { points, facets, list: listOf(holder, attribute), names, faces }
}

function sidesOf({ loops }: Facet): Side[] {
  const sides = loops.flatMap((loop) => loop.map((from, at): Side => [from, loop[(at + 1) % loop.length]]))
  return sides.filter(([from, to]) => from !== to)
}

const keyOf = (side: Side): string => side.toSorted().join()

function usesBySide(facets: Facet[]): Map<string, { facet: Facet; side: Side }[]> {
  const uses = facets.flatMap((facet) => sidesOf(facet).map((side) => ({ facet, side })))
  return groupedBy(uses, ({ side }) => keyOf(side))
}

/** In each connected patch, the facets that face the other way than most. */
function minorityOf(facets: Facet[]): Set<Facet> {
  const bySide = usesBySide(facets)
  const [seen, minority] = [new Set<Facet>(), new Set<Facet>()]
  for (const first of facets) {
    if (seen.has(first)) continue
    const patch = new Map([[first, false]])
    for (const [facet, isTurned] of patch) {
      seen.add(facet)
      for (const side of sidesOf(facet)) {
        const sharers = bySide.get(keyOf(side)) ?? []
        const other = sharers.length === 2 ? sharers.find((use) => !patch.has(use.facet)) : undefined
        if (other) patch.set(other.facet, isTurned !== (other.side[0] === side[0]))
      }
    }
    const areMostTurned = 2 * [...patch.values()].filter(Boolean).length > patch.size
    for (const [facet, isTurned] of patch) if (isTurned !== areMostTurned) minority.add(facet)
  }
  return minority
}

function turnFacet(draft: Draft, facet: Instance | Parameter): void {
  const turnList = (list: Parameter | undefined): void => {
    if (list?.kind !== 'list') return
    if (list.value.at(0)?.kind === 'list') list.value.forEach(turnList)
    else reverse(draft, list.value)
  }
  if ('kind' in facet) turnList(facet)
  else if (!facet.is(/^ifcface/)) facet.values.forEach(turnList)
  else {
    for (const bound of facet.getAll('ifcface.bounds')) {
      const loop = bound.get('ifcfacebound.bound')
      // Some readers pass over the flag, so the points are reversed where nothing else has them.
      if (bound.isFalse('ifcfacebound.orientation') || loop.users(/./).length > 1)
        flip(draft, valueOf(bound, 'ifcfacebound.orientation'))
      else turnList(loop.value('ifcpolyloop.polygon'))
    }
  }
}

/** The numbers of the normals that would point against their triangles once those are turned. */
function inwardNormals(set: Instance, { points, facets, list }: WrittenMesh, turned: Facet[]): Parameter[] {
  const normals = set.value('normals')
  if (normals?.kind !== 'list') return []
  // The first release of IFC4 gives the normals indexes of their own.
  const own = set.value('pnindex')
  if (own?.kind === 'list' && own.value.at(0)?.kind === 'list') decline('its normals have indexes of their own')
  const isTurned = new Set(turned)
  const sums = new Map<number, Vec3>()
  const touched = new Set<number>()
  for (const facet of facets) {
    const corners = facet.loops[0].map((place) => points[place])
    const outward = areaVector(isTurned.has(facet) ? corners.reverse() : corners)
    for (const index of set.numbers('coordindex', list.value[facet.at])) {
      sums.set(index, add(sums.get(index) ?? ORIGIN, outward))
      if (isTurned.has(facet)) touched.add(index)
    }
  }
  return [...touched].flatMap((index) => {
    const numbers = set.list('normals', normals.value.at(index - 1))
    const [x, y, z] = numbers.map(({ value }) => Number(value))
    return dot([x, y, z], sums.get(index) ?? ORIGIN) < 0 ? numbers : []
  })
}

function rimsOf(facets: Facet[], points: Vec3[]): Rim[] {
  return [...usesBySide(facets).values()].flatMap((uses) => {
    if (uses.length > 1) return []
    const [{ facet, side }] = uses
    const beside = normalise(areaVector(facet.loops[0].map((place) => points[place])))
    return { from: side[1], points: [points[side[1]], points[side[0]]], beside }
  })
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

function facetsFor(draft: Draft, item: Instance, { names }: WrittenMesh, { loops, frame }: Patch<Rim>): string[] {
  const corners = loops.map((loop) => loop.map(({ from }) => names[from]))
  const lists = corners.map((loop) => `(${loop.join()})`)
  const record = (body: string): string => `#${draft.add(body)}`
  if (item.is('ifctriangulatedfaceset')) {
    const runs = loops.map((loop) => polygon(loop.map(({ points }) => points[0])))
    const [all, places] = [corners.flat(), triangulate({ loops: runs, normal: frame.z })]
    return places.flatMap((_, at) =>
      at % 3 === 0
        ? `(${places
            .slice(at, at + 3)
            .map((place) => all[place])
            .join()})`
        : [],
    )
  }
  const [outline, ...holes] = lists
  if (item.is('ifcpolygonalfaceset'))
    return [
      record(
        holes.length > 0
          ? `IFCINDEXEDPOLYGONALFACEWITHVOIDS(${outline},(${holes.join()}))`
          : `IFCINDEXEDPOLYGONALFACE(${outline})`,
      ),
    ]
  const bounds = lists.map((list, at) =>
    record(`${at === 0 ? 'IFCFACEOUTERBOUND' : 'IFCFACEBOUND'}(${record(`IFCPOLYLOOP(${list})`)},.T.)`),
  )
  return [record(`IFCFACE((${bounds.join()}))`)]
}
