import { compose, invert, pointFrom, toMatrix, WORLD, type Frame } from '../../common/frame'
import { UserError } from '../../common/user-error'
import type { Vec3 } from '../../common/vector'
import { asDataFault } from '../../model/fault'
import { asGeometry } from '../../model/ifc-geometry'
import { Instance } from '../../model/instance'
import { unitsOf } from '../../model/units/contexts'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneOccurrence, SceneSelection, SceneShape } from '../../protocol/scene'
import { findInScene, search, usersOf } from '../find-in-scene'
import { pointAt } from '../mesh/measure'
import { PLANT_ITEM_FRAME } from '../scene/contents'
import type { GeometryReader } from '../step/reader'
import { itemFrameOf } from '../inspect/mass-properties'
import { readerOf, type DrawnFile } from './drawn-file'
import { edgePoints, faceVertices, moved, pointsOf } from './parts'
import { canSketch, sketch } from './sketches'

export interface InstanceAddress {
  instance: number
  /** Which of its places in the model is meant, where it has several. */
  occurrence?: number
}

/** One instance by itself, where it lies in the model. Null for one that is not geometry, or has no place there. */
export function instanceScene(drawn: DrawnFile, address: InstanceAddress, tick?: () => void): Scene | null {
  const row = drawn.file.rowOf(address.instance)
  const item = row === NO_ROW ? undefined : asGeometry(new Instance(drawn.file, row))
  if (!item || !canSketch(item)) return null
  try {
    const context = contextOf(drawn, item, address.occurrence)
    if (!context) return null
    const { read, frame, landmarks, occurrence } = context
    const { shape, centre, edgeStyles } = sketch(read, item, landmarks, tick)
    const { product = null, colour = null, role = null } = occurrence ?? {}
    const matrix = toMatrix({ ...frame, origin: pointFrom(frame, centre) })
    return {
      shapes: [shape],
      nodes: [{ parent: null, instances: [] }],
      occurrences: [{ shape: 0, node: 0, matrix, product, colour, role, edgeStyles }],
      notDrawn: [],
    }
  } catch (error) {
    const { code, message } = asDataFault(error)
    throw new UserError(
      code,
      `#${item.id} cannot be drawn: ${message.replace(`#${item.id} (${item.typeName})`, 'it')}.`,
    )
  }
}

/** What gives an item its units, its place in the world and its scale. */
export interface ItemContext {
  read: GeometryReader
  frame: Frame
  /** Points of what uses the item, in the item's coordinates. */
  landmarks: Vec3[]
  occurrence?: SceneOccurrence
}

const HOLDER = /representation$/
const MAX_LANDMARKS = 2000
/** In IFC these give what they are made of coordinates of its own. */
const REFRAMING =
  /profiledef$|areasolid|halfspace|^ifc(curvesegment|pcurve|sectioned|curveboundedplane|surfaceof|(local|grid|linear)placement|mappeditem|representationmap)/

const usersInSameCoordinates = (item: Instance): Instance[] => usersOf(item).filter((user) => !user.is(REFRAMING))

/** The nearest drawn shape or representation above an item. Of several places, `preferred` or else the first. */
function contextOf(drawn: DrawnFile, item: Instance, preferred?: number): ItemContext | null {
  const { file, scene, meshes } = drawn
  const items = new Set(scene.shapes.map(({ instance }) => instance))
  const isIfc = item.is(/^ifc/)
  const above = search(
    item,
    (instance) => items.has(instance.id) || instance.is(HOLDER),
    isIfc ? usersInSameCoordinates : usersOf,
  )
  const { occurrences, parts } = findInScene(file, scene, item.id)
  const places = occurrences.toSorted((a, b) => Number(b === preferred) - Number(a === preferred))
  const candidates = places.map((at) => scene.occurrences[at])
  const occurrence = candidates.find(({ shape }) => above.has(scene.shapes[shape].instance))
  const source = occurrence && meshes.sourceOf(scene.shapes[occurrence.shape])
  if (source && !source.otherFile) {
    const used = parts?.find(({ shape }) => shape === occurrence.shape)
    const landmarks = moved(landmarksOf(scene.shapes[occurrence.shape], used), source.centre)
    const { stretch = WORLD } = source.form ?? {}
    const frame = compose(itemFrameOf(occurrence, source.centre), stretch)
    const unstretched = invert(stretch)
    return {
      read: readerOf(drawn, source.units),
      frame,
      landmarks: landmarks.map((point) => pointFrom(unstretched, point)),
      occurrence,
    }
  }
  if (isIfc) return null
  const representation = Array.from(above, (id) => new Instance(file, file.rowOf(id))).find((each) => each.is(HOLDER))
  if (!representation) return { read: readerOf(drawn, unitsOf(undefined, drawn.unit)), frame: WORLD, landmarks: [] }
  return contextIn(drawn, item, representation, candidates.at(0))
}

function contextIn(drawn: DrawnFile, item: Instance, representation: Instance, near?: SceneOccurrence): ItemContext {
  const { nodes, shapes } = drawn.scene
  const context = representation.find('representation.context_of_items')
  const read = readerOf(drawn, unitsOf(context, drawn.unit))
  // This one holds a curve in the parameters of a surface, which are nowhere in the model.
  if (representation.is('definitional_representation')) return { read, frame: WORLD, landmarks: [] }

  const path: number[] = []
  for (let at = near?.node ?? null; at !== null; at = nodes[at].parent) path.push(at)
  const nodeOf = (id?: number | null): number | undefined =>
    path.find((at) => nodes[at].instances.some((each) => each === id))
  // A representation that is not drawn, such as that of a centroid, is in the coordinates of its product.
  const node = nodeOf(representation.id) ?? nodeOf(near?.product)
  const outer = node === undefined ? WORLD : drawn.nodeFrames[node]
  const orientation = representation
    .targets('axis2_placement_3d')
    .find((placement) => placement.text('representation_item.name') === PLANT_ITEM_FRAME)
  const isOriented = orientation && ![orientation, ...orientation.targets(/./)].some(({ row }) => row === item.row)
  const frame = isOriented ? compose(outer, read.placement(orientation)) : outer
  return { read, frame, landmarks: near ? landmarksOf(shapes[near.shape]) : [] }
}

function landmarksOf(shape: SceneShape, used?: NonNullable<SceneSelection['parts']>[number]): Vec3[] {
  const points = used
    ? [
        ...used.faces.flatMap((face) => faceVertices(shape, face).map((at) => pointAt(shape.positions, at))),
        ...used.edges.flatMap((edge) => edgePoints(shape, edge)),
      ]
    : pointsOf(shape.positions.length > 0 ? shape.positions : shape.lines)
  const stride = Math.ceil(points.length / MAX_LANDMARKS)
  return points.filter((_, at) => at % stride === 0)
}
