import { add, dot, ORIGIN, type Vec3 } from '../../../common/vector'
import type { Patch } from '../../../geometry/brep/holes'
import { polygon, triangulate } from '../../../geometry/solids/profile'
import { writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import type { Parameter } from '../../../part21/record'

/** What a file turns as one: a triangle, a strip, a fan or a face with its holes. */
export interface Facet {
  /** Places in the mesh's points. Points with the same coordinates have one place. */
  loops: number[][]
}

/** A side with a facet on one hand only, as the missing facet would run along it. */
export interface Rim {
  from: number
  points: Vec3[]
  /** The normal of the facet that is there. */
  beside: Vec3
}

/** A mesh that is called a solid, with the edits that its format needs. */
export interface WrittenMesh<Part extends Facet = Facet> {
  /** In millimetres. */
  points: Vec3[]
  facets: Part[]
  /** Faces of the file that are in no shape. */
  spares: { id: number; facets: Part[] }[]
  turn(draft: Draft, facets: Part[]): void
  remove(draft: Draft, facets: Part[]): void
  append(draft: Draft, member: string): void
  /** The members that fill a hole. */
  membersFor(draft: Draft, patch: Patch<Rim>): string[]
}

/** Each is three of the patch's rims, whose starts are its corners. */
export function trianglesIn({ loops, frame }: Patch<Rim>): Rim[][] {
  const runs = loops.map((loop) => polygon(loop.map(({ points }) => points[0])))
  const [rims, places] = [loops.flat(), triangulate({ loops: runs, normal: frame.z })]
  return places.flatMap((_, at) => (at % 3 === 0 ? [places.slice(at, at + 3).map((place) => rims[place])] : []))
}

/** Negates each written normal that points against the triangles that have it. `outward` is as they will face. */
export function turnNormals(draft: Draft, uses: { normal: Parameter | undefined; outward: Vec3 }[]): void {
  const sums = new Map<Parameter | undefined, Vec3>()
  for (const { normal, outward } of uses) sums.set(normal, add(sums.get(normal) ?? ORIGIN, outward))
  for (const [normal, outward] of sums) {
    if (normal?.kind !== 'list') continue
    const [x, y, z] = normal.value.map(({ value }) => Number(value))
    if (!(dot([x, y, z], outward) < 0)) continue
    for (const number of normal.value) if (number.value !== 0) draft.replace(number, writeReal(-Number(number.value)))
  }
}
