import { addScaled, cross, distance, dot, length, normalise, scale, subtract, Z_AXIS } from '../../common/vector'
import type { Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { DEFAULT_TOLERANCE } from '../tolerance'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { sampleCurve } from './sample'
import { TrimmedCurve } from './trimmed'

/** What runs beside a curve, seen from above. */
export interface Parallel {
  curve: Curve
  /** To the left. */
  offset: number
}

export interface Ray {
  origin: Vec3
  /** Of unit length. */
  direction: Vec3
}

/** A piece of a ray, between two distances from its origin. */
interface Chord extends Ray {
  from: number
  to: number
}

const PARALLEL = 1e-9
const MAX_PAIRS = 1_000_000
const MAX_ITERATIONS = 30
/** In millimetres. */
const CONVERGED = 1e-4

/**
 * Where two parallels cross in z = 0, and which way the first runs there. Of several crossings it is the first along the
 * first curve. Where they do not reach each other, an arc goes on round its conic, and any other curve straight ahead.
 */
export function crossingOf(first: Parallel, second: Parallel): Ray {
  let point = roughCrossing(chordsOf(first), chordsOf(second))
  for (let iteration = 0; point && iteration < MAX_ITERATIONS; iteration++) {
    const [a, b] = [tangentNear(first, point), tangentNear(second, point)]
    const next = meet(a, b)
    if (next && distance(next, point) < CONVERGED) return { origin: next, direction: a.direction }
    point = next
  }
  throw new DataFault('its axes do not cross')
}

const inPlan = ([x, y]: Vec3): Vec3 => [x, y, 0]

function beside(point: Vec3, tangent: Vec3, offset: number): Ray {
  const direction = normalise(inPlan(tangent))
  return { origin: addScaled(inPlan(point), cross(Z_AXIS, direction), offset), direction }
}

function meet(a: Ray, b: Ray): Vec3 | undefined {
  const sine = cross(a.direction, b.direction)[2]
  if (!(Math.abs(sine) > PARALLEL)) return undefined
  return addScaled(a.origin, a.direction, cross(subtract(b.origin, a.origin), b.direction)[2] / sine)
}

function chordsOf({ curve, offset }: Parallel): Chord[] {
  if (!Number.isFinite(curve.end - curve.start))
    return [{ ...beside(curve.point(0), curve.derivative(0), offset), from: -Infinity, to: Infinity }]
  return sampleCurve(curve, DEFAULT_TOLERANCE).flatMap(({ points, tangents }) => {
    const ends = points.map((point, at) => beside(point, tangents[at], offset).origin)
    return ends.slice(1).map((end, at) => {
      const span = subtract(end, ends[at])
      return { origin: ends[at], direction: normalise(span), from: 0, to: length(span) }
    })
  })
}

/** That of the two chords which need to be made longer by the least. */
function roughCrossing(first: Chord[], second: Chord[]): Vec3 | undefined {
  if (first.length * second.length > MAX_PAIRS) throw new DataFault('its axes have too many pieces')
  const overshoot = ({ origin, direction, from, to }: Chord, point: Vec3): number => {
    const along = dot(subtract(point, origin), direction)
    return Math.max(0, from - along, along - to)
  }
  let best: Vec3 | undefined
  let least = Infinity
  for (const a of first) {
    for (const b of second) {
      const point = meet(a, b)
      const missing = point ? overshoot(a, point) + overshoot(b, point) : Infinity
      if (missing < least - CONVERGED) [best, least] = [point, missing]
    }
  }
  return best
}

function tangentNear({ curve, offset }: Parallel, point: Vec3): Ray {
  const whole = curve instanceof TrimmedCurve && curve.basis instanceof Ellipse ? curve.basis : curve
  const sense = whole === curve ? 1 : dot(curve.derivative(0), whole.derivative(whole.parameterOf(curve.point(0))))
  const t = whole.parameterOf(point)
  return beside(whole.point(t), scale(whole.derivative(t), Math.sign(sense)), offset)
}
