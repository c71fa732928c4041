import { getOrAdd } from '../../common/get-or-add'
import { boundsOf, distance, type Bounds } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { unitsOf } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { MeshBuilder, vectorsOf } from '../mesh/mesh-builder'
import { CoordinateScanner } from './fast-paths'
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
  return item.users('tessellated_shape_representation').some((holder) => {
    const bodies = alternativesTo(holder).flatMap((other) =>
      other.targets(EXACT).map((body) => ({ body, holder: other })),
    )
    return bodies.length > 0 && isAmongBodies({ body: item, holder }, bodies)
  })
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

/** Whether a tessellation has the box of one of the bodies or of all together. A shell need only lie within it. */
function isAmongBodies(tessellation: HeldBody, bodies: HeldBody[]): boolean {
  const [own, boxes] = [boxOf(tessellation), bodies.map(boxOf).filter((box) => box !== null)]
  if (!own || boxes.length === 0) return false
  const isShell = tessellation.body.is('tessellated_shell')
  return [...boxes, boundsOf(boxes.flat())].some((box) => holds(box, own) && (isShell || holds(own, box)))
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
      draw(new GeometryReader(new CoordinateScanner(body.file), units, COARSE), body, mesh)
    } catch {
      return null
    }
    const points = vectorsOf(mesh.exact().positions)
    return points.length > 0 ? boundsOf(points) : null
  })
}
