import { diagonalOf, distance, FULL_TURN, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { CompositeCurve, type Segment } from '../curves/composite'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { reversed, TrimmedCurve } from '../curves/trimmed'
import type { MeshBuilder } from '../mesh/mesh-builder'
import type { GeometryReader } from '../step/reader'

// Exporters of IFC often write curves whose pieces do not join up. Where it is plain what they meant, that is drawn.

/** Relative to the size of a curve: gaps that call for no other reading. */
const JOINED = 1e-3

/** A curve that is to be unbroken, and closed too if it `isLoop`. `mesh` is told of repairs. */
export function readJoined(read: GeometryReader, instance: Instance, isLoop: boolean, mesh?: MeshBuilder): Curve {
  const written = read.curve(instance)
  if (written.byDistance || !instance.is(/^(composite|trimmed)_curve$/)) return written
  const own = chainOf(written, isLoop)
  const isInDegrees = read.units.angle === 1 && isTrimmedInDegrees(instance)
  const other = isInDegrees || !own.isJoined ? chainOf(read.inOtherAngleUnit.curve(instance), isLoop) : undefined
  const chain = other && (isInDegrees || other.isJoined) ? other : own
  const unit = read.units.angle === 1 ? 'degrees' : 'radians'
  const { repairs } = chain
  if (chain !== own) repairs.push(`is trimmed in ${unit}, against the unit of the file, and is read so`)
  if (repairs.length > 0) mesh?.mend(instance, repairs.join('; it also '))
  return chain.curve
}

/** No trim in radians lies beyond two turns. */
function isTrimmedInDegrees(instance: Instance): boolean {
  if (!instance.is('trimmed_curve') || !instance.get('basis_curve').is(/^(circle|ellipse)$/)) return false
  if (instance.targets('cartesian_point').length > 0 && instance.text('master_representation') !== 'parameter')
    return false
  return (['trim_1', 'trim_2'] as const).some((trim) =>
    instance.list(trim).some((value) => Math.abs(instance.findNumber(trim, value) ?? 0) > 2.01 * FULL_TURN),
  )
}

interface Chain {
  curve: Curve
  isJoined: boolean
  repairs: string[]
}

type Ends = readonly [start: Vec3, end: Vec3]

function chainOf(curve: Curve, isLoop: boolean): Chain {
  const all: Segment[] = curve instanceof CompositeCurve ? curve.segments : [{ curve, span: 1 }]
  const kept = all.filter((segment) => !isWholeConic(segment.curve))
  const hasExtent = kept.some(
    ({ curve }) => distance(curve.point(curve.start), curve.point((curve.start + curve.end) / 2)) > 0,
  )
  const segments = hasExtent ? kept : all
  const ends = segments.map(({ curve }): Ends => [curve.point(curve.start), curve.point(curve.end)])
  const limit = JOINED * diagonalOf([...ends.flat(), curve.point((curve.start + curve.end) / 2)])
  const written = gapsOf(ends, isLoop)
  const turns = written > limit ? bestTurns(ends) : []
  const turned = gapsOf(
    ends.map(([start, end], at) => (turns[at] ? [end, start] : [start, end])),
    isLoop,
  )
  const isTurned = turned < written - limit
  const repairs = [
    ...(segments.length < all.length ? ['has arcs that end where they begin, which are left out'] : []),
    ...(isTurned ? ['has segments that run the wrong way, which are turned round'] : []),
  ]
  const gaps = isTurned ? turned : written
  const mended = (): Curve =>
    new CompositeCurve(
      segments.map((each, at) => (isTurned && turns[at] ? { ...each, curve: reversed(each.curve) } : each)),
    )
  return { curve: repairs.length > 0 ? mended() : curve, isJoined: gaps <= limit, repairs }
}

/** Among other segments, such an arc is one of no length. */
function isWholeConic(curve: Curve): boolean {
  if (!(curve instanceof TrimmedCurve) || curve.end !== FULL_TURN) return false
  return curve.basis instanceof Ellipse || isWholeConic(curve.basis)
}

function gapsOf(ends: Ends[], isLoop: boolean): number {
  let sum = isLoop ? distance(ends[ends.length - 1][1], ends[0][0]) : 0
  for (let at = 1; at < ends.length; at++) sum += distance(ends[at - 1][1], ends[at][0])
  return sum
}

/** Which segments to turn round so that the gaps between them add up to least. */
function bestTurns(ends: Ends[]): boolean[] {
  // For each way of taking a segment, the least gaps up to it, and how the segment before it is then taken.
  let least = [0, 0]
  const befores = ends.slice(1).map((next, at) => {
    const options = next.map((start) => least.map((sum, way) => sum + distance(ends[at][1 - way], start)))
    least = options.map((sums) => Math.min(...sums))
    return options.map(([straight, turned]) => Number(turned < straight))
  })
  const ways = [Number(least[1] < least[0])]
  for (const before of befores.reverse()) ways.push(before[ways[ways.length - 1]])
  return ways.reverse().map(Boolean)
}
