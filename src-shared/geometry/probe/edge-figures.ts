import { frameAt } from '../../common/frame'
import { cross, distance, dot, normalise, subtract, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { centreThrough } from '../curves/arcs'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { isCurve } from '../step/curves'
import type { GeometryReader } from '../step/reader'
import { Topology } from '../step/topology'
import type { Tolerance } from '../tolerance'
import { FIT, midway, type Figures } from './face-figures'

/** Chords this short add up to the length of their curve to about one part in a million. */
const FOR_MEASURING: Tolerance = { angle: Math.PI / 1024, chord: Infinity }
const STRAIGHT = 1e-9
/** Fewer points on a circle could be chance. */
const MIN_CHORDS = 4
/** Relative to the radius: a little more than that of 45°. */
const MAX_CHORD = 0.77

/** Null for an instance that is neither an edge nor a curve. */
export function edgeFigures(read: GeometryReader, instance: Instance): Figures | null {
  if (isCurve(instance)) {
    const curve = read.curve(instance)
    const ends = sampleCurve(curve, FOR_MEASURING).flatMap(({ points }) => inPairs(points))
    return segmentFigures(ends, curve)
  }
  if (!instance.is(/^(edge_curve|subedge|edge)$/)) return null
  const { edge } = new Topology(read).edgeUse(instance)
  edge.sample(FOR_MEASURING)
  const geometry = instance.targets(/./).find(isCurve)
  return segmentFigures(inPairs(edge.points), geometry && edge.isCurved ? read.curve(geometry) : undefined)
}

/** For an edge with no curve record. `ends` has two points for each segment. */
export function fittedEdgeFigures(ends: Vec3[]): Figures {
  const figures = segmentFigures(ends)
  const circle = figures.kind === 'other' && circleThrough(ends)
  return circle ? segmentFigures(ends, circle) : figures
}

/** A circle is meshed as equal chords, end to end. */
function circleThrough(ends: Vec3[]): Ellipse | null {
  const count = ends.length / 2
  if (count < MIN_CHORDS) return null
  const [a, b, c] = [0, 1, 2].map((third) => ends[2 * Math.ceil((third * count) / 3)])
  const centre = centreThrough(a, b, c)
  if (!centre) return null
  const normal = cross(subtract(b, a), subtract(c, a))
  const [radius, axis, chord] = [distance(centre, a), normalise(normal), distance(ends[0], ends[1])]
  const fits = ends.every((point, at) => {
    const step = at === 0 ? 0 : distance(ends[at - 1], point) - (at % 2) * chord
    const misses = [step, distance(point, centre) - radius, dot(subtract(point, centre), axis)]
    return misses.every((miss) => Math.abs(miss) < FIT * radius)
  })
  // The sides of a regular polygon would fit too, but they turn more sharply than any tolerance allows.
  return fits && chord < MAX_CHORD * radius ? new Ellipse(frameAt(centre, axis), radius) : null
}

/** `ends` has two points for each segment, and they lie on `curve`, where that is known. */
function segmentFigures(ends: Vec3[], curve?: Curve): Figures {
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
