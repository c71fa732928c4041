import { distance, midpoint, type Vec3 } from '../../common/vector'
import { asDataFault } from '../../model/fault'
import type { Edge, EdgeSource } from '../brep/edge'
import type { Face } from '../brep/face'
import type { MeshedShell } from '../brep/shell'
import { Line } from '../curves/lines'
import { Plane } from '../surfaces/elementary'
import type { Surface, UV } from '../surfaces/surface'
import { evenSteps } from '../tolerance'
import { MIN_GAP, segmentsOf, type Gap, type Inspection } from './defect'

type Span = Pick<Gap, 'from' | 'to'> & { size: number }

/** A curved edge is measured at this many places at least, and else at about every knot, up to the most. */
const PLACES = { least: 8, most: 96 }
/** In millimetres. A search that ends further off than this may have been led astray, and is made again. */
const ASTRAY = 1e-3

/** Vertices lie on their edges, and edges on their faces. Both are measured on the exact curves and surfaces. */
export function inspectGaps({ facesByEdge, meshes }: MeshedShell, inspection: Inspection, tick: () => void): void {
  const byVertex = new Map<number, Gap & Span>()
  for (const [edge, faces] of facesByEdge) {
    tick()
    const points = pointsOnCurve(edge, inspection)
    edge.source?.vertices.forEach((vertex, end) => {
      const [from, to] = end === 0 ? [edge.start, points[0]] : [edge.end, points[points.length - 1]]
      const [size, known] = [distance(from, to), byVertex.get(vertex)]
      if (size < MIN_GAP) return
      const others = known?.related.filter((id) => id !== edge.instance) ?? []
      if (known && known.size >= size) known.related = [...new Set([...known.related, edge.instance])]
      else
        byVertex.set(vertex, {
          kind: 'vertex-off-edge',
          instance: vertex,
          related: [edge.instance, ...others],
          from,
          to,
          size,
        })
    })

    const misses = [...new Set(faces)].flatMap((face): (Span & { face: Face }) | [] => {
      const surface = meshes.get(face)?.layout.surface ?? face.surface?.fittedTo?.(points) ?? face.surface
      const widest = surface && widestGap(edge.stretch || surface instanceof Plane ? points : along(points), surface)
      return widest && widest.size >= MIN_GAP ? { ...widest, face } : []
    })
    if (misses.length === 0) continue
    const [{ from, to, face }] = misses.sort((a, b) => b.size - a.size)
    const related = [...misses.map((miss) => miss.face.instance), ...(edge.source ? [edge.source.curveInstance] : [])]
    const lines = segmentsOf(edge.points)
    inspection.gaps.push({
      kind: 'edge-off-face',
      instance: edge.instance,
      related,
      from,
      to,
      lines,
      faces: [face.instance],
    })
  }
  for (const gap of byVertex.values()) inspection.gaps.push(gap)
}

/** From the point of the curve that is nearest to the edge's start, to that nearest to its end. */
function pointsOnCurve(edge: Edge, inspection: Inspection): Vec3[] {
  const { stretch, steps, source, start, end } = edge
  if (!stretch) return source ? endsOnCurve(edge, source, inspection) : [start, end]
  const isUsable = steps.length > PLACES.least && steps.length <= PLACES.most
  const places = isUsable ? steps : evenSteps(0, stretch.end, steps.length > PLACES.most ? PLACES.most : PLACES.least)
  return places.map((t) => stretch.point(t))
}

function endsOnCurve(edge: Edge, source: EdgeSource, { defects }: Inspection): Vec3[] {
  const { instance, start, end, sameSense } = edge
  const report = (code: string, message: string): void => {
    const place = { point: midpoint(start, end), lines: [start, end] }
    if (distance(start, end) > ASTRAY)
      defects.push({ code, instance, related: [source.curveInstance], message, ...place })
  }
  try {
    const curve = source.curve()
    const [from, to] = [curve.parameterOf(start), curve.parameterOf(end)]
    if (curve instanceof Line && Math.abs(to - from) > ASTRAY && to > from !== sameSense)
      report('edge-reversed', 'The same_sense of this edge contradicts the order of its vertices on its line.')
    return [curve.point(from), curve.point(to)]
  } catch (error) {
    report('edge-unusable', `The line of this edge cannot be used: ${asDataFault(error).message}.`)
    return [start, end]
  }
}

/** A straight edge can leave a curved surface between its ends. */
function along([from, to]: Vec3[]): Vec3[] {
  const middle = midpoint(from, to)
  return [from, midpoint(from, middle), middle, midpoint(middle, to), to]
}

function widestGap(points: Vec3[], surface: Surface): Span {
  const spanTo = (from: Vec3, uv: UV): Span => {
    const to = surface.point(uv[0], uv[1])
    return { from, to, size: distance(from, to) }
  }
  let near: UV | undefined
  const spans = points.map((point) => spanTo(point, (near = surface.parametersOf(point, near))))
  let widest: Span = { from: points[0], to: points[0], size: 0 }
  for (const span of spans.sort((a, b) => b.size - a.size)) {
    if (span.size <= widest.size) break
    const again = span.size > ASTRAY && surface.searchFor ? spanTo(span.from, surface.searchFor(span.from)) : span
    const least = again.size < span.size ? again : span
    if (least.size > widest.size) widest = least
  }
  return widest
}
