import type { Frame } from '../../common/frame'
import { diagonalOf, type Vec3 } from '../../common/vector'
import { asDataFault, DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import type { SceneShape } from '../../protocol/scene'
import { sampleCurve } from '../curves/sample'
import { isPolyhedron, meshIfcPolyhedron } from '../ifc/polyhedra'
import { meshSectionedSurface } from '../ifc/sections'
import { isIfcSheet, meshIfcSheet } from '../ifc/sheets'
import { isInRange, MeshBuilder, type CentredShape, type MeshOptions } from '../mesh/mesh-builder'
import { meshSurface } from './bounded-surfaces'
import { isCurve } from './curves'
import { POINT } from './derived-points'
import type { GeometryReader } from './reader'
import { alternativesTo, repeatsExactShape } from './repeated-tessellation'
import { isSheet, meshSheet } from './shells'
import { isSolid, meshSolid } from './solids'
import { isSurface } from './surfaces'
import { isTessellated, isTessellatedSurface, meshTessellated } from './tessellated'
import { isWire, meshWire } from './wireframes'

/** Items that say something about a shape without being part of it. */
const NOT_SHAPE =
  /^(axis\d_placement|coordinates_list$|direction$|vector$|cartesian_transformation|(descriptive|measure|value|compound)_representation_item$|(\w+_)?styled_item$|(\w+_)?annotation_|draughting_|\w+_callout$|text_literal|composite_text|camera_|planar_(box|extent)$)/

/** Items that stand where a shape would, and tell how it was made or how it is analysed. They are mentioned. */
const DESCRIPTION =
  /^((operation|procedural_\w+)_sequence|imported_reference_element|user_selected_\w+|node_set|fea_\w+|\w+_coordinate_system|\w+_geometric_constraint)$/

type Draw<Result> = (read: GeometryReader, item: Instance, mesh: MeshBuilder) => Result

/** Where the entity does not settle what shape an item has, drawing it tells. */
type Kind = { covers: (item: Instance) => boolean } & (
  { draw: Draw<void>; shape: SceneShape['kind'] } | { draw: Draw<SceneShape['kind']>; shape?: undefined }
)

/** How one occurrence of an item differs from its records. */
export interface Form {
  /** The same for forms that come out the same. */
  key: string
  /** The other items that it is made from. */
  reads: Instance[]
  draw?: typeof drawItem
  stretch?: Frame
}

const KINDS: Kind[] = [
  { covers: isPolyhedron, draw: meshIfcPolyhedron },
  { covers: (item) => item.is(/^ifcgeometric(curve)?set$/), draw: meshSet },
  { covers: (item) => item.is('ifcsectionedsurface'), draw: meshSectionedSurface, shape: 'surface' },
  { covers: isIfcSheet, draw: meshIfcSheet, shape: 'surface' },
  { covers: isSolid, draw: meshSolid, shape: 'solid' },
  { covers: (item) => item.is(/^(tessellated|half_space)_solid$/), draw: meshSolid, shape: 'solid' },
  { covers: isHistoryWithoutResult, draw: meshHistory, shape: 'solid' },
  { covers: isTessellatedSurface, draw: meshTessellated, shape: 'surface' },
  { covers: isTessellated, draw: meshTessellated, shape: 'wireframe' },
  { covers: isSheet, draw: meshSheet, shape: 'surface' },
  { covers: isSurface, draw: meshSurface, shape: 'surface' },
  { covers: isCurve, draw: meshCurve, shape: 'wireframe' },
  { covers: isWire, draw: meshWire, shape: 'wireframe' },
  { covers: (item) => item.is(POINT), draw: (read, item, mesh) => mesh.point(read.point(item)), shape: 'wireframe' },
]

export function isPartOfShape(item: Instance): boolean {
  return !item.is(NOT_SHAPE) && !repeatsExactShape(item)
}

export function canMesh(item: Instance): boolean {
  return KINDS.some(({ covers }) => covers(item))
}

/** How many faces are missing when an item is not drawn. */
export function faceCountOf(item: Instance): number {
  if (isCurve(item) || (item.is(DESCRIPTION) && !canMesh(item)) || item.is(/point|curve$|wireframe/)) return 0
  const shells = item.targets(/shell$|^connected_face_set$/).flatMap((shell) => [shell, ...shell.targets(/shell$/)])
  return Math.max(1, [item, ...shells].flatMap((holder) => holder.targets(/(^|_)face(_surface)?$/)).length)
}

/** Throws a DataFault for an item of which nothing can be drawn. `tick` is called now and then, and may cancel. */
export function meshItem(
  read: GeometryReader,
  item: Instance,
  tick?: () => void,
  options?: MeshOptions,
  form?: Form,
): CentredShape {
  const mesh = new MeshBuilder(item.id, tick, options)
  try {
    const kind = (form?.draw ?? drawItem)(read, item, mesh)
    if (!form) return mesh.finish(kind)
    if (form.stretch) mesh.stretch(form.stretch)
    return { ...mesh.finish(kind), form: { stretch: form.stretch } }
  } catch (error) {
    throw asDataFault(error)
  }
}

export function drawItem(read: GeometryReader, item: Instance, mesh: MeshBuilder): SceneShape['kind'] {
  const kind = KINDS.find(({ covers }) => covers(item))
  if (!kind && item.is(DESCRIPTION)) throw new DataFault('it describes a shape without being one', 'not-a-shape')
  if (!kind) throw new DataFault('Stepbench cannot draw this kind of item', 'unsupported-geometry')
  if (!kind.shape) return kind.draw(read, item, mesh)
  kind.draw(read, item, mesh)
  return kind.shape
}

/** IFC's sets are plans and symbols of many short lines, so each is one shape. */
function meshSet(read: GeometryReader, set: Instance, mesh: MeshBuilder): SceneShape['kind'] {
  for (const value of set.list('elements')) {
    let member = set
    try {
      member = set.get('elements', value)
      read.nested(set, () => drawItem(read, member, mesh))
      mesh.endEdge(member.id)
    } catch (error) {
      mesh.fail(member.id, asDataFault(error))
    }
  }
  return mesh.hasFaces ? 'surface' : 'wireframe'
}

export function isPointOrCurve(item: Instance): boolean {
  return isCurve(item) || item.is(POINT)
}

/** One shape of some points and curves that `holder` lists. Each curve is an edge of it. */
export function meshTogether(
  read: GeometryReader,
  holder: Instance,
  members: Instance[],
  tick: () => void,
): CentredShape {
  const mesh = new MeshBuilder(holder.id)
  const checked = (points: Vec3[]): Vec3[] => {
    if (points.every((point) => point.every(isInRange))) return points
    throw new DataFault('its coordinates are out of range')
  }
  for (const member of members) {
    tick()
    try {
      if (isCurve(member)) {
        const lines = sampleCurve(read.curve(member), read.tolerance).map(({ points }) => checked(points))
        if (lines.every((points) => diagonalOf(points) === 0)) throw new DataFault('it has no extent')
        for (const points of lines) mesh.polyline(points)
        mesh.endEdge(member.id)
      } else mesh.point(checked([read.point(member)])[0])
    } catch (error) {
      mesh.fail(member.id, asDataFault(error))
    }
  }
  return mesh.finish('wireframe')
}

function meshCurve(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const curve = read.curve(item)
  // A segment of no length marks the end of an alignment.
  if (item.is('ifccurvesegment') && curve.end === 0) mesh.point(curve.point(0))
  for (const { points } of sampleCurve(curve, read.tolerance)) mesh.polyline(points)
}

const SEQUENCES = /^(operation|procedural_\w+)_sequence$/
const REPRESENTATION = /representation$/
const TIE_TO_RESULT = /_history_model$|^explicit_procedural_\w*representation_relationship$/

/** Whether an item is a construction history whose result is not in the file, so that it is all there is to draw. */
function isHistoryWithoutResult(item: Instance): boolean {
  if (!item.is(SEQUENCES) || !item.targets(/./).some(isSolid)) return false
  const holders = item.users(REPRESENTATION)
  const results = holders.flatMap((holder) => holder.users(TIE_TO_RESULT)).flatMap((tie) => tie.targets(REPRESENTATION))
  return ![...holders, ...results].flatMap(alternativesTo).some((each) => each.targets(/./).some(isSolid))
}

/** The solids that no later step uses up. */
function meshHistory(read: GeometryReader, sequence: Instance, mesh: MeshBuilder): void {
  const suppressed = sequence.has('procedural_representation_sequence.suppressed_items')
    ? sequence.getAll('procedural_representation_sequence.suppressed_items')
    : []
  const steps = sequence
    .getAll('procedural_representation_sequence.elements')
    .filter((step) => isSolid(step) && !suppressed.some(({ row }) => row === step.row))
  const used = new Set(steps.flatMap((step) => Array.from(step.file.referencesOf(step.row))))
  for (const step of steps) if (!used.has(step.row)) meshSolid(read, step, mesh)
}
