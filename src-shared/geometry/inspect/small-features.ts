import { millimetres } from '../../common/wording'
import { usesOf, type Face } from '../brep/face'
import type { MeshedShell } from '../brep/shell'
import { BSplineCurve } from '../curves/b-spline'
import type { KnotVector } from '../curves/knots'
import type { FaceMesh } from '../faces/mesh-face'
import { BSplineSurface } from '../surfaces/b-spline'
import { MIN_GAP, segmentsOf, type Defect } from './defect'
import { Integral } from './moments'
import { meshArea, pointOn } from '../faces/triangles'

/** In millimetres: the least length of an edge and width of a face that VDA 4955 advises. */
const MIN_SIZE = 0.02
/** Keeps a feature that was modelled at the limit from being reported. */
const ROUNDING = 0.99

/** Sliver faces and tiny edges, which receivers drop or merge. The short edges of a sliver follow from it. */
export function* smallFeatures({ meshes, facesByEdge }: MeshedShell): Generator<Defect> {
  const slivers = new Set<Face>()
  for (const [face, mesh] of meshes) {
    const gap = sliverWidth(face, mesh)
    if (gap === null) continue
    slivers.add(face)
    const edges = usesOf(face).map(({ edge }) => edge)
    yield {
      code: 'sliver-face',
      instance: face.instance,
      related: [...new Set(edges.map(({ instance }) => instance))],
      message: `This face is only about ${millimetres(gap)} wide.`,
      point: pointOn(mesh),
      gap,
      faces: [face.instance],
      lines: edges.flatMap(({ points }) => segmentsOf(points)),
    }
  }
  for (const [edge, faces] of facesByEdge) {
    const gap = edge.length
    if (gap >= MIN_SIZE * ROUNDING || gap < MIN_GAP) continue
    const sliver = faces.find((face) => slivers.has(face))
    yield {
      code: 'short-edge',
      instance: edge.instance,
      related: [...new Set(faces.map(({ instance }) => instance))],
      message: `This edge is only ${millimetres(gap)} long.`,
      cause: sliver && { instance: sliver.instance, code: 'sliver-face' },
      point: edge.middle,
      gap,
      lines: segmentsOf(edge.points),
    }
  }
}

/** Null for a face that is wide enough. */
function sliverWidth(face: Face, mesh: FaceMesh): number | null {
  const perimeter = usesOf(face).reduce((sum, { edge }) => sum + edge.length, 0)
  // Flat triangles tell quickly that a face is far from thin.
  if (!(2 * meshArea(mesh) < 5 * MIN_SIZE * perimeter)) return null
  const integral = new Integral(mesh.positions[0])
  integral.addFace(face, mesh, true)
  const area = Math.abs(integral.area.size)
  // The short sides of a rectangle of that perimeter and area. A rounder face than a square is as wide as one.
  const half = perimeter / 2
  const width = half * half > 4 * area ? (half - Math.sqrt(half * half - 4 * area)) / 2 : Math.sqrt(area)
  return width < MIN_SIZE * ROUNDING ? width : null
}

/** Knots that cannot be evaluated at all keep a face from being drawn, which is reported there. */
export function* knotDefects({ meshes, facesByEdge }: MeshedShell): Generator<Defect> {
  const messageFor = (vectors: readonly KnotVector[], what: string): string | undefined =>
    vectors.some(({ isBroken }) => isBroken)
      ? `The ${what} repeats an inner knot more often than its degree allows, so it may come apart there.`
      : undefined
  for (const [{ instance, surface }, mesh] of meshes) {
    const message = surface instanceof BSplineSurface && messageFor(surface.knots, 'surface of this face')
    if (message) yield { code: 'knots-broken', instance, message, point: pointOn(mesh), faces: [instance] }
  }
  for (const edge of facesByEdge.keys()) {
    const curve = edge.stretch?.basis
    const message = curve instanceof BSplineCurve && messageFor([curve.knots], 'curve of this edge')
    const related = edge.source && [edge.source.curveInstance]
    if (message)
      yield {
        code: 'knots-broken',
        instance: edge.instance,
        related,
        message,
        point: edge.middle,
        lines: segmentsOf(edge.points),
      }
  }
}
