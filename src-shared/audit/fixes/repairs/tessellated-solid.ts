import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { scale, type Vec3 } from '../../../common/vector'
import { areaVector } from '../../../geometry/solids/profile'
import { fanCorners, rowsOf, stripCorners, triplesOf } from '../../../geometry/step/tessellated'
import { unlessFaulty } from '../../../model/fault'
import { instancesOf, type Instance } from '../../../model/instance'
import { writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import type { ListParameter } from '../../../part21/record'
import { listOf, reverse } from './edits'
import { decline } from './repair'
import { trianglesIn, turnNormals, type Facet, type WrittenMesh } from './written-mesh'
import { readerFor } from './written-shell'

const FACE = /^(complex_)?triangulated_face$/
const HOLDER = /^tessellated_(solid|shell|geometric_set)$|representation$/

/** A triangle, a strip or a fan. */
interface Row extends Facet {
  face: Instance
  /** The place of the face among the solid's items. */
  member: number
  list: ListParameter
  at: number
  isStrip: boolean
  /** The indexes of its triangles, as they are written. */
  corners: number[]
}

export function tessellatedSolid(solid: Instance): WrittenMesh<Row> {
  const items = listOf(solid, 'tessellated_solid.items')
  const members = solid.getAll('tessellated_solid.items')
  if (members.some((member) => member.is('repositioned_tessellated_item')))
    decline('some of its faces are repositioned')
  const unit = readerFor(solid).units.length
  const written: Vec3[] = []
  const [places, lists] = [new Map<string, number>(), new Map<number, number[]>()]
  const placesIn = (list: Instance): number[] =>
    getOrAdd(lists, list.row, () =>
      triplesOf(list, 'position_coords').map((point) => getOrAdd(places, point.join(), () => written.push(point) - 1)),
    )
  const rowsIn = (face: Instance, member: number): Row[] => {
    const [all, pnindex] = [placesIn(face.get('coordinates')), face.numbers('pnindex')]
    const kinds = face.is(/^complex_/) ? (['triangle_strips', 'triangle_fans'] as const) : (['triangles'] as const)
    return kinds.flatMap((kind) => {
      const [list, isStrip] = [listOf(face, kind), kind === 'triangle_strips']
      return rowsOf(face, kind).map((row, at) => {
        const corners = isStrip ? stripCorners(row) : fanCorners(row)
        const own = corners.map(
          (index) => all.at((pnindex.at(index - 1) ?? index) - 1) ?? decline('an index is out of range'),
        )
        const loops = own.flatMap((_, first) => (first % 3 === 0 ? [own.slice(first, first + 3)] : []))
        return { loops, face, member, list, at, isStrip, corners }
      })
    })
  }
  const facets = members.flatMap((face, member) => (face.is(FACE) ? rowsIn(face, member) : []))
  const spares = instancesOf(solid.file, FACE)
    .filter((face) => face.users(HOLDER).length === 0)
    .flatMap((face) => unlessFaulty(() => ({ id: face.id, facets: rowsIn(face, -1) })) ?? [])
  const points = written.map((point) => scale(point, unit))
  const byMember = groupedBy(facets, ({ member }) => member)

  return {
    points,
    facets,
    spares,
    turn(draft, turned) {
      for (const row of turned) turnRow(draft, row)
      const isTurned = new Set(turned)
      for (const member of new Set(turned.map((row) => row.member))) {
        const normals = members[member].list('normals')
        const uses = (byMember.get(member) ?? []).flatMap((row) =>
          row.corners.map((index, at) => {
            const area = areaVector(row.loops[Math.floor(at / 3)].map((place) => points[place]))
            // One normal stands for all the points of a flat face.
            return {
              normal: normals.at(normals.length > 1 ? index - 1 : 0),
              outward: scale(area, isTurned.has(row) ? -1 : 1),
            }
          }),
        )
        turnNormals(draft, uses)
      }
    },
    remove(draft, copies) {
      for (const [member, rows] of groupedBy(copies, (row) => row.member)) {
        if (rows.length === byMember.get(member)?.length) draft.removeMember(items, member)
        else for (const { list, at } of rows) draft.removeMember(list, at)
      }
    },
    append: (draft, member) => draft.appendMember(items, member),
    membersFor(draft, patch) {
      const rims = patch.loops.flat()
      const indexes = new Map(rims.map((rim, at) => [rim, at + 1]))
      const coordinates = rims.map(({ from }) => `(${written[from].map(writeReal).join()})`)
      const list = draft.add(`COORDINATES_LIST('',${rims.length},(${coordinates.join()}))`)
      const triangles = trianglesIn(patch).map((corners) => `(${corners.map((rim) => indexes.get(rim)).join()})`)
      return [`#${draft.add(`TRIANGULATED_FACE('',#${list},${rims.length},(),$,(),(${triangles.join()}))`)}`]
    },
  }
}

function turnRow(draft: Draft, { face, list, at, isStrip }: Row): void {
  const indexes = face.list('triangles', list.value[at])
  if (indexes.length === 3 || (isStrip && indexes.length % 2 === 1)) reverse(draft, indexes)
  else if (!isStrip) reverse(draft, indexes.slice(1))
  else {
    // A strip of even length faces the same way backwards. It turns when it loses its first triangle.
    const [a, b, c] = indexes.map(({ value }) => Number(value))
    draft.replace({ start: indexes[0].start, end: indexes[1].start }, `${c},${b},${a}),(`)
  }
}
