import { compose, invert, pointFrom } from '../common/frame'
import { boundsOf, distance, scale, type Vec3 } from '../common/vector'
import { coordinates, millimetres, shortNumber } from '../common/wording'
import type { BuiltScene } from '../geometry/build-scene'
import type { MassProperties } from '../geometry/inspect/mass-properties'
import { centroidOf, NO_MOMENT, sumOf, type Moment } from '../geometry/inspect/moments'
import type { Measured, ProductMeasures } from '../geometry/inspect/product-measures'
import { ASSEMBLY_USAGE } from '../model/entities/families'
import type { Instance } from '../model/instance'
import { usagesIn } from '../model/structure/definitions'
import { unitsOf } from '../model/units/contexts'
import type { StatedKind, StatedProperty } from '../model/validation-properties'

/** The practice's stand-in for each child, in the child's own coordinates. */
const NOTIONAL_CENTROID: Vec3 = [10, 10, 10]

const sum = (...moments: Moment[]): Moment => moments.reduce(sumOf, NO_MOMENT)
const solidArea = ({ outerArea, voidArea }: MassProperties): Moment => sum(outerArea, voidArea)

/** Editions of the practice, and their writers, differ on what is counted. The nearest reading is compared. */
export const READINGS: Record<
  StatedKind,
  { title: string; unit?: string; moments?: (of: MassProperties) => Moment[] }
> = {
  volume: { title: 'volume', unit: ' mm³', moments: ({ volume }) => [volume] },
  area: {
    title: 'area',
    unit: ' mm²',
    moments: (of) => [solidArea(of), of.outerArea, sum(solidArea(of), of.sheetArea), of.sheetArea],
  },
  sheetArea: { title: 'area of loose surfaces', unit: ' mm²', moments: ({ sheetArea }) => [sheetArea] },
  length: { title: 'curve length', unit: ' mm', moments: ({ length }) => [length] },
  points: { title: 'number of points', moments: ({ points }) => [points] },
  children: { title: 'number of children' },
  centroid: {
    title: 'centroid',
    moments: (of) => [of.volume.size > 0 ? of.volume : of.sheetArea.size > 0 ? of.sheetArea : of.length],
  },
  sheetCentroid: { title: 'centroid of surfaces', moments: (of) => [of.sheetArea, sum(solidArea(of), of.sheetArea)] },
  curveCentroid: { title: 'centroid of curves', moments: ({ length }) => [length] },
  pointsCentroid: { title: 'centroid of points', moments: ({ points }) => [points] },
  notionalCentroid: { title: 'notional centroid of the children' },
  box: { title: 'box' },
}

export interface Comparison {
  /** As a share of the computed figure, or of the shape's size for a point. */
  deviation: number
  stated: string
  computed: string
  /** What was computed, in the form of a stated value. */
  figure: number | Vec3[]
  difference?: string
  gap?: number
  /** The file holds less than it states. */
  isShort?: boolean
}

/** Undefined where the property cannot be read, or the file has no such geometry. */
export function comparisonOf(
  { kind, subject, value }: StatedProperty,
  measures: ProductMeasures,
  built: BuiltScene,
): Comparison | undefined {
  if (!kind || value === null) return undefined
  if (kind === 'children') return compareChildren(subject, value)
  const measured = measures.of(subject)
  return measured ? compare(kind, value, measured, () => notionalCentroids(subject, measures, built)) : undefined
}

function compareChildren(assembly: Instance, stated: number | Vec3[]): Comparison {
  const count = usagesIn(assembly).filter(({ relationship }) => relationship.is(ASSEMBLY_USAGE)).length
  return { deviation: count === stated ? 0 : Infinity, stated: String(stated), computed: String(count), figure: count }
}

function compare(
  kind: StatedKind,
  value: number | Vec3[],
  measured: Measured,
  notional: () => Vec3[],
): Comparison | undefined {
  const { unit = '', moments } = READINGS[kind]
  const candidates = moments?.(measured.properties).filter(({ size }) => size > 0) ?? []
  const nearest = (all: Comparison[]): Comparison | undefined => all.sort((a, b) => a.deviation - b.deviation).at(0)
  if (typeof value === 'number') {
    // Some writers state the volume that a surface model encloses.
    const isLost = kind === 'volume' && measured.properties.sheetArea.size === 0
    const withSize = (size: number): Comparison => {
      const deviation = value === size ? 0 : Math.abs(value / size - 1)
      const difference = size > 0 ? `${Number((100 * deviation).toPrecision(2))}% off` : undefined
      return {
        deviation,
        stated: shortNumber(value) + unit,
        computed: shortNumber(size) + unit,
        figure: size,
        difference,
        isShort: size < value,
      }
    }
    return nearest(candidates.map(({ size }) => withSize(size))) ?? (isLost || value === 0 ? withSize(0) : undefined)
  }
  const stated = kind === 'box' ? [...boundsOf(value)] : value
  const centroids = kind === 'notionalCentroid' ? notional() : candidates.map(centroidOf)
  const size = Math.max(measured.size, 1)
  return nearest(
    (kind === 'box' ? measured.boxes() : centroids.map((point) => [point])).map((points) => {
      const gap = Math.max(...points.map((point, at) => distance(point, stated[at])))
      const [ours, theirs] = [points, stated].map((all) => all.map(coordinates).join(' to '))
      return {
        deviation: gap / size,
        stated: theirs,
        computed: ours,
        figure: [...points],
        difference: `${millimetres(gap)} off`,
        gap,
      }
    }),
  )
}

/** The mean of one fixed point of each child, which tests the placements alone. Writers take it in either unit. */
function notionalCentroids(
  assembly: Instance,
  { tree }: ProductMeasures,
  { nodeFrames, structure }: BuiltScene,
): Vec3[] {
  const node = tree.nodeOf(assembly.id)
  const children = node === undefined ? [] : tree.childrenOf(node)
  if (node === undefined || children.length === 0) return []
  const frames = children.map((child) => compose(invert(nodeFrames[node]), nodeFrames[child]))
  const own = unitsOf(structure.shapesOf(assembly).at(0)?.find('representation.context_of_items')).length
  return [1, own].map((unit) =>
    centroidOf(
      frames.map((frame) => ({ size: 1, first: pointFrom(frame, scale(NOTIONAL_CENTROID, unit)) })).reduce(sumOf),
    ),
  )
}
