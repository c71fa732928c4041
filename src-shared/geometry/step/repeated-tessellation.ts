import { getOrAdd } from '../../common/get-or-add'
import { countAtMost } from '../../common/search'
import { boundsOf, distance, type Bounds } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { unitsOf } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { vectorsOf } from '../mesh/exact-mesh'
import { MeshBuilder } from '../mesh/mesh-builder'
import { GeometryReader } from './reader'
import { isSheet, meshBrep, meshSheet } from './shells'
import { isTessellated, meshTessellated } from './tessellated'

const REPRESENTATION = /shape_representation$/
const EXACT = /brep|^shell_based_surface_model$/

/** Whether an item is only the tessellation of an exact solid or shell, which is drawn in its place. */
export function repeatsExactShape(item: Instance): boolean {
  if (!item.is(/^tessellated_(solid|shell)$/)) return false
  const faces = item.targets(/triangulated_face$/).flatMap((face) => face.targets(/^(advanced_face|face_surface)$/))
  const shells = [...item.targets(/^(open|closed)_shell$/), ...(faces.at(0)?.users(/^(open|closed)_shell$/) ?? [])]
  const linked = [...item.targets(EXACT), ...shells.flatMap((shell) => shell.users(EXACT))]
  if (linked.some((shape) => shape.users(REPRESENTATION).length > 0)) return true
  return item.users('tessellated_shape_representation').some((holder) => isAmongBodies({ body: item, holder }))
}

/** The representations of the same shape: those tied to this one with no transformation, however indirectly. */
export function alternativesTo(representation: Instance): Instance[] {
  const found = new Map([[representation.row, representation]])
  for (const known of found.values()) {
    const ties = known
      .users(/^(shape_)?representation_relationship$/)
      .filter((tie) => !tie.is('representation_relationship_with_transformation'))
    const definitions = known
      .users('shape_definition_representation')
      .flatMap((use) => use.targets('product_definition_shape'))
      .flatMap((shape) => shape.users('shape_definition_representation'))
    for (const other of [...ties, ...definitions].flatMap((tie) => tie.targets(REPRESENTATION)))
      found.set(other.row, other)
  }
  return [...found.values()]
}

/** A B-rep, a surface model or a tessellation, and the representation that gives its units. */
export interface HeldBody {
  body: Instance
  holder: Instance
}

/** Relative to the diagonal. Two coarse meshes of one body differ by less. */
const SLACK = 0.05
const COARSE = { angle: Math.PI / 8, chord: Number.MAX_VALUE }

const boxesByFile = new WeakMap<ExchangeFile, Map<number, Bounds | null>>()

/** The boxes of the exact bodies that a representation is an alternative to, ordered by their least x. */
interface ExactBoxes {
  each: Bounds[]
  starts: number[]
  whole: Bounds
}

const exactBoxesByFile = new WeakMap<ExchangeFile, Map<number, ExactBoxes>>()

function exactBoxesFor(holder: Instance): ExactBoxes {
  const known = getOrAdd(exactBoxesByFile, holder.file, () => new Map<number, ExactBoxes>())
  return getOrAdd(known, holder.row, () => {
    const alternatives = alternativesTo(holder)
    const each = alternatives
      .flatMap((other) => other.targets(EXACT).map((body) => boxOf({ body, holder: other })))
      .filter((box) => box !== null)
      .sort((a, b) => a[0][0] - b[0][0])
    const boxes = { each, starts: each.map(([least]) => least[0]), whole: boundsOf(each.flat()) }
    for (const { row } of alternatives) known.set(row, boxes)
    return boxes
  })
}

/** Whether a tessellation has the box of one of the bodies or of all together. A shell need only lie within it. */
function isAmongBodies(tessellation: HeldBody): boolean {
  const { each, starts, whole } = exactBoxesFor(tessellation.holder)
  const own = each.length > 0 && boxOf(tessellation)
  if (!own) return false
  if (tessellation.body.is('tessellated_shell')) return holds(whole, own)
  const [from, to] = [-1, 1].map((side) => countAtMost(starts, own[0][0] + side * distance(...own)))
  return [whole, ...each.slice(from, to)].some((box) => holds(box, own) && holds(own, box))
}

function holds([least, most]: Bounds, inner: Bounds): boolean {
  const slack = SLACK * distance(least, most)
  return [0, 1, 2].every((axis) => inner[0][axis] >= least[axis] - slack && inner[1][axis] <= most[axis] + slack)
}

/** Null if nothing of it can be drawn. The reason is reported when the scene draws it. */
function boxOf({ body, holder }: HeldBody): Bounds | null {
  const known = getOrAdd(boxesByFile, body.file, () => new Map<number, Bounds | null>())
  return getOrAdd(known, body.row, () => {
    const mesh = new MeshBuilder(body.id)
    const draw = isTessellated(body) ? meshTessellated : isSheet(body) ? meshSheet : meshBrep
    try {
      const units = unitsOf(holder.find('representation.context_of_items'))
      draw(new GeometryReader(units, COARSE), body, mesh)
    } catch {
      return null
    }
    const points = vectorsOf(mesh.exact().positions)
    return points.length > 0 ? boundsOf(points) : null
  })
}
