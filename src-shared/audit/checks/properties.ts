import { compose, invert, pointFrom } from '../../common/frame'
import { boundsOf, distance, scale, type Vec3 } from '../../common/vector'
import { coordinates, millimetres, shortNumber } from '../../common/wording'
import type { BuiltScene } from '../../geometry/build-scene'
import type { MassProperties } from '../../geometry/inspect/mass-properties'
import { centroidOf, NO_MOMENT, sumOf, type Moment } from '../../geometry/inspect/moments'
import { ProductMeasures, type Measured } from '../../geometry/inspect/product-measures'
import { ASSEMBLY_USAGE } from '../../model/entities/families'
import type { Instance } from '../../model/instance'
import { usagesIn, productNameOf } from '../../model/structure/definitions'
import { unitsOf } from '../../model/units/contexts'
import { statedProperties, type StatedKind, type StatedProperty } from '../../model/validation-properties'
import { unitOverrideFor } from '../../piping/unit-meant'
import type { Check, CheckFinding } from '../check'
import { severityOf } from '../impacts/shape-classes'

/** Of the computed figure, or of the shape's size for a point. */
const LIMITS = { doubtful: 0.005, wrong: 0.01 }
/** The practice's stand-in for each child, in the child's own coordinates and units. */
const NOTIONAL_CENTROID: Vec3 = [10, 10, 10]

/** Writers differ on which loose geometry they count, so only a lack of it shows harm. */
const LOOSE: StatedKind[] = ['sheetArea', 'length', 'points', 'sheetCentroid', 'curveCentroid', 'pointsCentroid']

/** What the sender measured agrees with the shapes in the file. */
export const properties: Check<'shapes'> = {
  name: 'properties',
  title: 'Stated properties',
  needs: 'shapes',
  shownIn: ['window', 'audit'],
  whyIdle: ({ file }) =>
    statedProperties(file).length > 0 ? undefined : 'The file states no volumes, areas or centroids.',
  *run({ file, unit, onProgress }, built) {
    const override = unitOverrideFor(file, unit)
    const stated = statedProperties(file, override)
    let done = 0
    const measures = new ProductMeasures(built, override, () => onProgress?.(done / stated.length))
    // Writers state one item for a part and again for its only solid.
    const reported = new Set<number>()
    for (const property of stated) {
      const finding = reported.has(property.item.row) ? null : judge(property, measures, built)
      done++
      if (!finding) continue
      if (finding.code !== 'property-unchecked') reported.add(property.item.row)
      yield finding
    }
  },
}

const sum = (...moments: Moment[]): Moment => moments.reduce(sumOf, NO_MOMENT)
const solidArea = ({ outerArea, voidArea }: MassProperties): Moment => sum(outerArea, voidArea)

/** Editions of the practice, and their writers, differ on what is counted. The nearest reading is compared. */
const READINGS: Record<StatedKind, { title: string; unit?: string; moments?: (of: MassProperties) => Moment[] }> = {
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

interface Comparison {
  /** Relative, and so to be held against `LIMITS`. */
  deviation: number
  stated: string
  computed: string
  difference?: string
  gap?: number
  /** The file holds less than it states. */
  isShort?: boolean
}

function judge(property: StatedProperty, measures: ProductMeasures, built: BuiltScene): CheckFinding | null {
  const { kind, item, subject, value } = property
  const title = kind ? READINGS[kind].title : `property '${item.text('representation_item.name')}'`
  const measured = kind && kind !== 'children' ? measures.of(subject) : null
  const finding = (code: string, predicate: string, gap?: number): CheckFinding => ({
    severity: severityOf(code),
    kind: 'property',
    code,
    message: `The ${title} of ${productNameOf(subject)} ${predicate}.`,
    instance: item.id,
    related: [subject.id],
    ...(gap !== undefined && { gap }),
    ...(measured && { marks: { occurrences: measured.occurrences, faces: [], lines: [] } }),
  })
  const unchecked = (reason: string): CheckFinding => finding('property-unchecked', `was not compared: ${reason}`)
  if (!kind) return unchecked('Stepbench does not compute it')
  if (value === null) return unchecked('its value or its unit cannot be read')

  const comparison =
    kind === 'children' ? compareChildren(subject, value) : measured && compare(kind, value, measured, notional)
  function notional(): Vec3[] {
    return notionalCentroids(subject, measures, built)
  }
  if (!comparison) return unchecked('the file has no such geometry for it')
  const { deviation, stated, computed, difference, gap, isShort } = comparison
  if (deviation <= LIMITS.doubtful) return null
  const isPartial = measured && (built.failedFaces > 0 || built.findings.some(({ code }) => code === 'other-file'))
  const doubt = measured?.doubt ?? (isPartial ? 'some shapes could not be drawn' : undefined)
  if (doubt) return unchecked(doubt)
  const isZero = kind !== 'children' && [value].flat(2).every((number) => number === 0)
  // A centroid at the origin may well be meant, unless the volume or the area beside it is 0 too.
  const isPlaceholder =
    isZero &&
    (typeof value === 'number' ||
      statedProperties(item.file).some((other) => other.subject.row === subject.row && other.value === 0))
  const code = isPlaceholder
    ? 'property-zero'
    : deviation > LIMITS.wrong && (isShort || !LOOSE.includes(kind))
      ? 'property-wrong'
      : 'property-doubtful'
  return finding(
    code,
    `is stated as ${stated}, but is ${computed}${difference && !isPlaceholder ? `: ${difference}` : ''}`,
    gap,
  )
}

function compareChildren(assembly: Instance, stated: number | Vec3[]): Comparison {
  const count = usagesIn(assembly).filter(({ relationship }) => relationship.is(ASSEMBLY_USAGE)).length
  return { deviation: count === stated ? 0 : Infinity, stated: String(stated), computed: String(count) }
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
    const withSize = (size: number): Comparison => {
      const deviation = value === size ? 0 : Math.abs(value / size - 1)
      const difference = size > 0 ? `${Number((100 * deviation).toPrecision(2))}% off` : undefined
      return {
        deviation,
        stated: shortNumber(value) + unit,
        computed: shortNumber(size) + unit,
        difference,
        isShort: size < value,
      }
    }
    return (
      nearest(candidates.map(({ size }) => withSize(size))) ??
      (kind === 'volume' || value === 0 ? withSize(0) : undefined)
    )
  }
  const stated = kind === 'box' ? [...boundsOf(value)] : value
  const centroids = kind === 'notionalCentroid' ? notional() : candidates.map(centroidOf)
  const size = Math.max(measured.size, 1)
  return nearest(
    (kind === 'box' ? measured.boxes() : centroids.map((point) => [point])).map((points) => {
      const gap = Math.max(...points.map((point, at) => distance(point, stated[at])))
      const [ours, theirs] = [points, stated].map((all) => all.map(coordinates).join(' to '))
      return { deviation: gap / size, stated: theirs, computed: ours, difference: `${millimetres(gap)} off`, gap }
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
