import { add, distance, dot, normalise, ORIGIN, reject, scale, subtract } from '../../../common/vector'
import { X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../../../common/vector'
import { invert, vectorFrom } from '../../../common/frame'
import { millimetres } from '../../../common/wording'
import type { Curve } from '../../../geometry/curves/curve'
import { Line } from '../../../geometry/curves/lines'
import { spatialCurveOf } from '../../../geometry/step/curves'
import type { GeometryReader } from '../../../geometry/step/reader'
import { unlessFaulty } from '../../../model/fault'
import { distinct, type Instance } from '../../../model/instance'
import type { Fix } from '../fix'
import { addItem, movePoint, valueOf, writeTriple } from './edits'
import { decline, type Repair } from './repair'
import { facesAlong, readerFor } from './written-shell'

/** In millimetres, how near curves and surfaces must come to a point to meet there. Receivers sew twice as much. */
const MEETING = 0.05
/** In millimetres. Less is rounding. */
const EXACT = 1e-6
const MAX_STEPS = 60
/** Keeps a step finite where the curves are tangent, or there is only one. */
const DAMPING = 1e-7

/** Moves a vertex to where the curves of its edges meet. */
export const restoreVertex: Repair = (vertex) => {
  if (!vertex.is('vertex_point')) decline('the gap is not that of a vertex')
  const read = readerFor(vertex)
  // A line that starts at the point of a vertex goes where that point goes, and then misses its other vertex.
  const origins = curvesAt(vertex).flatMap(({ curve }) => (curve.is('line') && curve.find('line.pnt')) || [])
  const suspects = distinct([vertex, ...origins.flatMap((point) => point.users('vertex_point'))])
  const fix =
    moveFix(vertex, read, false) ??
    suspects.reduce<Fix | null>((found, each) => found ?? unlessFaulty(() => moveFix(each, read, true)), null)
  return [fix ?? decline('its curves and surfaces do not meet in one point, so it is one of them that is misplaced')]
}

function curvesAt(vertex: Instance): { curve: Instance; far: Instance }[] {
  return vertex.users('edge_curve').map((edge) => {
    const [start, end] = [edge.get('edge.edge_start'), edge.get('edge.edge_end')]
    return { curve: spatialCurveOf(edge.get('edge_curve.edge_geometry')), far: start.row === vertex.row ? end : start }
  })
}

/** With `isPointAstray`, whatever else is built on the vertex's point is taken to have moved with it. */
function moveFix(vertex: Instance, read: GeometryReader, isPointAstray: boolean): Fix | null {
  const point = vertex.get('vertex_point.vertex_geometry')
  const from = read.point(point)
  const to = meetingPoint(vertex, read, isPointAstray ? point : undefined)
  if (!to || distance(from, to) < EXACT) return null
  const written = scale(to, 1 / read.units.length)
  const title = `Move the vertex #${vertex.id} by ${millimetres(distance(from, to))}, to where its edges meet`
  if (point.is('cartesian_point') && (isPointAstray || point.users(/./).length === 1))
    return { key: 'move-vertex', title, apply: (draft) => movePoint(draft, point, written) }
  const place = valueOf(vertex, 'vertex_point.vertex_geometry')
  return {
    key: 'move-vertex',
    title: `${title}, with a point of its own`,
    apply: (draft) => draft.replace(place, addItem(draft, 'CARTESIAN_POINT', writeTriple(written))),
  }
}

function meetingPoint(vertex: Instance, read: GeometryReader, astray?: Instance): Vec3 | undefined {
  const placeOf = (each: Instance): Vec3 => read.point(each.get('vertex_point.vertex_geometry'))
  const isTrusted = (geometry: Instance): boolean => !astray || !isBuiltOn(geometry, astray)
  const edges = curvesAt(vertex)
  const curves = edges.flatMap(({ curve, far }): Curve | [] => {
    if (!curve.is('line')) return isTrusted(curve) ? read.curve(curve) : []
    const origin = isTrusted(curve) ? read.point(curve.get('line.pnt')) : placeOf(far)
    return new Line(origin, read.direction(curve.get('line.dir').get('vector.orientation')))
  })
  if (curves.length < (astray ? 2 : 1)) return undefined
  const surfaces = distinct(vertex.users('edge_curve').flatMap(facesAlong))
    .flatMap((face) => face.find('face_surface.face_geometry') ?? [])
    .filter(isTrusted)
    .map((surface) => read.surface(surface).surface)

  const here = placeOf(vertex)
  const others = edges.flatMap(({ far }) => (far.row === vertex.row ? [] : [placeOf(far)]))
  const missOf = (point: Vec3): number => Math.max(...curves.map((curve) => distance(point, nearestOn(curve, point))))
  const liesOnFaces = (point: Vec3): boolean =>
    surfaces.every((surface) =>
      [surface.parametersOf(point), surface.searchFor?.(point)].some(
        (uv) => uv && distance(point, surface.point(...uv)) < MEETING,
      ),
    )
  // Writers start and end curves at vertices, so these often are the very point, even where curves only touch.
  const landmarks = curves.flatMap((curve) =>
    curve instanceof Line
      ? [curve.origin]
      : [curve.start, curve.end].filter(Number.isFinite).map((t) => curve.point(t)),
  )
  const meetings = [here, ...landmarks]
    .map((start) => settled(start, curves))
    .filter(
      (point) => missOf(point) < MEETING && others.every((other) => distance(other, point) > 2 * missOf(point) + EXACT),
    )
    .sort((a, b) => distance(a, here) - distance(b, here))
  const nearest = meetings.find(liesOnFaces)
  if (!nearest) return undefined
  const reach = distance(nearest, here)
  const isBetter = (point: Vec3): boolean =>
    missOf(point) <= missOf(nearest) + EXACT &&
    distance(point, nearest) <= (curves.length === 1 ? 3 : 0.5) * reach &&
    others.every((other) => distance(other, point) > EXACT)
  return landmarks.find(isBetter) ?? nearest
}

/** As the origin of a line or a placement, or as a control point. */
function isBuiltOn(geometry: Instance, { row }: Instance): boolean {
  return [geometry, ...geometry.targets(/placement/)].some((each) => each.file.referencesOf(each.row).includes(row))
}

const nearestOn = (curve: Curve, point: Vec3): Vec3 => curve.point(curve.parameterOf(point))

/** The point with the least sum of squared distances to the curves, by Gauss-Newton steps on their tangents. */
function settled(start: Vec3, curves: Curve[]): Vec3 {
  let point = start
  for (let step = 0; step < MAX_STEPS; step++) {
    const feet = curves.map((curve) => {
      const t = curve.parameterOf(point)
      const [pull, tangent] = [subtract(curve.point(t), point), normalise(curve.derivative(t))]
      // Beyond the end of a curve, the pull is towards that end from every side.
      return {
        pull,
        tangent: Math.abs(dot(pull, tangent)) > EXACT && (t <= curve.start || t >= curve.end) ? ORIGIN : tangent,
      }
    })
    const [x, y, z] = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) =>
      feet.reduce((sum, { tangent }) => add(sum, reject(axis, tangent)), scale(axis, DAMPING)),
    )
    const pull = feet.reduce((sum, foot) => add(sum, reject(foot.pull, foot.tangent)), ORIGIN)
    const next = add(point, vectorFrom(invert({ origin: ORIGIN, x, y, z }), pull))
    if (!(distance(next, point) > 0)) break
    point = next
  }
  return point
}
