import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import type { Tolerance } from '../math/tolerance'
import { distance, normalise, subtract, type Vec3 } from '../math/vector'
import { isCurve, readCurve } from '../step/curves'
import type { Entity } from '../step/entity'
import type { GeometryReader } from '../step/reader'
import { Topology } from '../step/topology'
import { midway, type Figures } from './face-figures'

/** Chords this short add up to the length of their curve to about one part in a million. */
const FOR_MEASURING: Tolerance = { angle: Math.PI / 1024, chord: Infinity }
const STRAIGHT = 1e-9

/** Null for an instance that is neither an edge nor a curve. */
export function edgeFigures(read: GeometryReader, entity: Entity): Figures | null {
  if (isCurve(entity)) {
    const curve = readCurve(read, entity)
    const ends = sampleCurve(curve, FOR_MEASURING).flatMap(({ points }) => inPairs(points))
    return segmentFigures(ends, curve)
  }
  if (!entity.is(/^(edge_curve|subedge|edge)$/)) return null
  const { edge } = new Topology(read).edgeUse(entity)
  edge.sample(FOR_MEASURING)
  const geometry = entity.targets(/./).find(isCurve)
  return segmentFigures(inPairs(edge.points), geometry && edge.isCurved ? readCurve(read, geometry) : undefined)
}

/** `ends` has two points for each segment, and they lie on `curve`, where that is known. */
export function segmentFigures(ends: Vec3[], curve?: Curve): Figures {
  while (curve instanceof TrimmedCurve) curve = curve.basis
  const chords = ends.flatMap((end, at) => (at % 2 === 1 ? distance(ends[at - 1], end) : []))
  const length = chords.reduce((sum, chord) => sum + chord, 0)
  if (curve instanceof Ellipse) {
    const { a, b, frame } = curve
    const place = { centre: frame.origin, axis: frame.z, radius: Math.max(a, b) }
    if (a !== b) return { kind: 'ellipse', ...place, minorRadius: Math.min(a, b), length }
    const arcs = chords.reduce((sum, chord) => sum + 2 * a * Math.asin(Math.min(1, chord / (2 * a))), 0)
    return { kind: 'circle', ...place, length: arcs }
  }
  const [start, end] = [ends[0], ends[ends.length - 1]]
  if (Math.abs(length - distance(start, end)) > STRAIGHT * length) return { kind: 'other', length }
  return { kind: 'line', centre: midway(start, end), axis: normalise(subtract(end, start)), length }
}

function inPairs(points: Vec3[]): Vec3[] {
  return points.slice(1).flatMap((point, at) => [points[at], point])
}
