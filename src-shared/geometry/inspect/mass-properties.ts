import { compose, determinant, fromMatrix, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { add, addScaled, boundsOf, midpoint, scale, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { Units } from '../../model/units/contexts'
import type { SceneOccurrence } from '../../protocol/scene'
import type { MeshedShell } from '../brep/shell'
import { vectorsOf } from '../mesh/exact-mesh'
import type { CentredShape } from '../mesh/mesh-builder'
import { meshItem } from '../step/items'
import { GeometryReader } from '../step/reader'
import { isMadeOfShells } from '../step/shells'
import { DEFAULT_TOLERANCE, type Tolerance } from '../tolerance'
import { Integral, momentOfSegment, NO_MOMENT, sumOf, type Moment } from './moments'
import { Tips } from './tips'
import { trianglesOf } from '../faces/triangles'

const PARTS = ['volume', 'outerArea', 'voidArea', 'sheetArea', 'length', 'points'] as const
type Part = (typeof PARTS)[number]

/**
 * In millimetres. The volume and the first two areas are those of solids. `length` is that of curves that bound no
 * face, and `points` counts those that stand alone.
 */
export interface MassProperties extends Record<Part, Moment> {
  /** Only of one item, where it has not been placed. */
  tips?: Vec3[]
}

const DIMENSIONS = { volume: 3, outerArea: 2, voidArea: 2, sheetArea: 2, length: 1, points: 0 }

function eachPart(momentOf: (part: Part) => Moment): MassProperties {
  return Object.fromEntries(PARTS.map((part) => [part, momentOf(part)])) as Record<Part, Moment>
}

const NOTHING = eachPart(() => NO_MOMENT)

export function totalOf(all: readonly MassProperties[]): MassProperties {
  return eachPart((part) => all.reduce((sum, each) => sumOf(sum, each[part]), NO_MOMENT))
}

/** The frame may mirror, and scale all three axes alike. */
export function placedProperties(properties: MassProperties, frame: Frame): MassProperties {
  const factor = Math.cbrt(Math.abs(determinant(frame)))
  return eachPart((part) => {
    const [{ size, first }, growth] = [properties[part], factor ** DIMENSIONS[part]]
    return { size: size * growth, first: scale(addScaled(vectorFrom(frame, first), frame.origin, size), growth) }
  })
}

/** From the coordinates of an occurrence's item to the model's. Its shape is kept about `centre`. */
export function itemFrameOf({ matrix }: SceneOccurrence, centre: Vec3): Frame {
  return compose(fromMatrix(matrix), { ...WORLD, origin: scale(centre, -1) })
}

/** For what has no exact faces to integrate over. 128 segments to a circle lose 0.04% of its area. */
const FINE: Tolerance = { angle: Math.PI / 64, chord: Infinity }

/** Meshes the item anew, so that the figures do not depend on how finely it is shown. Throws as `meshItem` does. */
export function massPropertiesOf(item: Instance, units: Units, tick?: () => void): MassProperties {
  const isExact = isMadeOfShells(item)
  const read = new GeometryReader(units, isExact ? DEFAULT_TOLERANCE : FINE)
  const shells: MeshedShell[] = []
  const meshed = meshItem(read, item, tick, { onShell: (shell) => shells.push(shell) })
  const tips = new Tips()
  for (const point of vectorsOf(meshed.shape.positions)) tips.add(add(point, meshed.centre))
  // IFC's faceted B-reps are drawn as plain polygons, with no shells.
  if (!isExact || shells.length === 0) return { ...ofMesh(meshed), tips: tips.points }
  const drawn = shells.filter(({ meshes }) => meshes.size > 0)
  const all = drawn.map(({ meshes, senses, isInsideOut, bounds }, at) => {
    const integral = new Integral(midpoint(...bounds))
    for (const [face, mesh] of meshes) {
      tick?.()
      integral.addFace(face, mesh, senses.get(face) !== isInsideOut)
      tips.addFace(face, mesh)
    }
    return ofIntegral(integral, meshed.shape.kind === 'solid' ? (at > 0 ? 'voidArea' : 'outerArea') : 'sheetArea')
  })
  return { ...totalOf(all), tips: tips.points }
}

type AreaPart = 'outerArea' | 'voidArea' | 'sheetArea'

function ofIntegral({ area, volume, origin }: Integral, part: AreaPart): MassProperties {
  return placedProperties({ ...NOTHING, [part]: area, ...(part !== 'sheetArea' && { volume }) }, { ...WORLD, origin })
}

export function ofMesh({ shape, centre }: Pick<CentredShape, 'shape' | 'centre'>): MassProperties {
  const pointsOf = (coordinates: Float32Array): Vec3[] => vectorsOf(coordinates).map((point) => add(point, centre))
  if (shape.kind === 'wireframe') {
    const ends = pointsOf(shape.lines)
    const segments = ends.flatMap((end, at) => (at % 2 === 1 ? momentOfSegment(ends[at - 1], end) : []))
    const points = pointsOf(shape.points).map((first) => ({ size: 1, first }))
    const [length, count] = [segments, points].map((all) => all.reduce((sum, each) => sumOf(sum, each), NO_MOMENT))
    return { ...NOTHING, length, points: count }
  }
  const positions = pointsOf(shape.positions)
  const integral = new Integral(midpoint(...boundsOf(positions)))
  for (const triangle of trianglesOf({ positions, triangles: shape.triangles })) integral.addTriangle(triangle)
  return ofIntegral(integral, shape.kind === 'solid' ? 'outerArea' : 'sheetArea')
}
