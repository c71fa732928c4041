import { getOrAdd } from '../../../common/get-or-add'
import { areaVector } from '../../../geometry/solids/profile'
import { IFC_FACE_SET, outerShellOf, readIfcMesh } from '../../../model/ifc-meshes'
import type { Instance } from '../../../model/instance'
import { Projects } from '../../../model/units/ifc-projects'
import type { Draft } from '../../../part21/edit/draft'
import type { Parameter } from '../../../part21/record'
import { drop, flip, listOf, reverse, valueOf } from './edits'
import { decline } from './repair'
import { trianglesIn, turnNormals, type Facet, type WrittenMesh } from './written-mesh'

interface IfcFacet extends Facet {
  /** Its place in the list of triangles or faces. */
  at: number
}

/** A face set, a closed shell, or the outer shell of a faceted B-rep. */
export function ifcMesh(item: Instance): WrittenMesh<IfcFacet> {
  const { points, faces: loops, nameOf, faults } = readIfcMesh(item, new Projects(item.file).fallback.millimetres)
  if (faults.length > 0) throw faults[0].fault
  const isTriangulated = item.is(/^ifctriangulated/)
  const [holder, attribute] = item.is(IFC_FACE_SET)
    ? ([item, isTriangulated ? 'coordindex' : 'faces'] as const)
    : ([outerShellOf(item), 'ifcconnectedfaceset.cfsfaces'] as const)
  const list = listOf(holder, attribute)
  const faces = isTriangulated ? [] : holder.getAll(attribute)
  const firsts = new Map<string, number>()
  const welded = (place: number): number => getOrAdd(firsts, points[place].join(), () => place)
  const facets = loops.map((face, at) => ({ loops: face.map((loop) => loop.map(welded)), at }))
  const normals = isTriangulated ? item.value('normals') : undefined
  // The first release of IFC4 has the indexes of the normals in this place.
  const indexes = item.value('pnindex')
  if (normals?.kind === 'list' && indexes?.kind === 'list' && indexes.value.at(0)?.kind === 'list')
    decline('its normals have indexes of their own')

  return {
    points,
    facets,
    spares: [],
    turn(draft, turned) {
      for (const { at } of turned) {
        if (isTriangulated) reverseLoops(draft, list.value[at])
        else turnFace(draft, faces[at])
      }
      if (normals?.kind !== 'list') return
      const isTurned = new Set(turned)
      const uses = facets.flatMap((facet) => {
        const corners = facet.loops[0].map((place) => points[place])
        const outward = areaVector(isTurned.has(facet) ? corners.reverse() : corners)
        const own = item.numbers('coordindex', list.value[facet.at])
        return own.map((index) => ({ normal: normals.value.at(index - 1), outward }))
      })
      turnNormals(draft, uses)
    },
    remove(draft, copies) {
      const going = new Set(copies.map(({ at }) => at))
      for (const at of going) draft.removeMember(list, at)
      const kept = new Set(faces.filter((_, at) => !going.has(at)).map(({ row }) => row))
      drop(
        draft,
        faces.filter((face) => !kept.has(face.row) && face.users(/./).length === 1),
      )
    },
    append: (draft, member) => draft.appendMember(list, member),
    membersFor(draft, patch) {
      const lists = (isTriangulated ? trianglesIn(patch) : patch.loops).map(
        (loop) => `(${loop.map(({ from }) => nameOf(from)).join()})`,
      )
      return isTriangulated ? lists : [newFace(draft, item, lists)]
    },
  }
}

function reverseLoops(draft: Draft, list: Parameter | undefined): void {
  if (list?.kind !== 'list') return
  if (list.value.at(0)?.kind !== 'list') reverse(draft, list.value)
  else for (const loop of list.value) reverseLoops(draft, loop)
}

function turnFace(draft: Draft, face: Instance): void {
  if (face.is(/^ifcindexed/)) for (const list of face.values) reverseLoops(draft, list)
  for (const bound of face.targets(/bound$/)) {
    const loop = bound.get('ifcfacebound.bound')
    // Some readers pass over the flag, so the points are reversed where nothing else has them.
    if (bound.isFalse('ifcfacebound.orientation') || loop.users(/./).length > 1)
      flip(draft, valueOf(bound, 'ifcfacebound.orientation'))
    else reverseLoops(draft, loop.value('ifcpolyloop.polygon'))
  }
}

function newFace(draft: Draft, item: Instance, [outline, ...holes]: string[]): string {
  const record = (body: string): string => `#${draft.add(body)}`
  if (item.is('ifcpolygonalfaceset')) {
    const rest = holes.length > 0 ? `WITHVOIDS(${outline},(${holes.join()}))` : `(${outline})`
    return record(`IFCINDEXEDPOLYGONALFACE${rest}`)
  }
  const bound = (entity: string, list: string): string => record(`${entity}(${record(`IFCPOLYLOOP(${list})`)},.T.)`)
  const bounds = [bound('IFCFACEOUTERBOUND', outline), ...holes.map((hole) => bound('IFCFACEBOUND', hole))]
  return record(`IFCFACE((${bounds.join()}))`)
}
