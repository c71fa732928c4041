import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import { orient2d } from 'robust-predicates'

const [UNSEEN, OUTSIDE, INSIDE] = [0, 1, 2]

/** A face needs a few tests for each of its points. */
const CROSSING_TESTS = { least: 2_000_000, perPoint: 1000 }

/** Constrainautor can flip the same edges for ever, where points lie within rounding of one line. */
class BoundedConstrainautor extends Constrainautor {
  testsLeft = (CROSSING_TESTS.perPoint * this.del.coords.length) / 2

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (--this.testsLeft < 0) throw new Error('The edges do not settle.')
    return super.intersectSegments(a, b, c, d)
  }
}

/**
 * The constrained Delaunay triangles, anticlockwise, of what lies inside an odd number of the outlines that `edges`
 * make. Null when edges cross, run through a point, or cannot be forced in with `patience` more tests than is usual.
 */
export function triangulate(
  coordinates: readonly number[],
  edges: readonly number[],
  patience = CROSSING_TESTS.least,
): number[] | null {
  const count = coordinates.length / 2
  const quadrilateral = count === 4 && edges.length === 8 && convexQuadrilateral(coordinates, edges)
  if (quadrilateral) return quadrilateral
  const mesh = new Delaunator(framed(coordinates))
  const { triangles, halfedges } = mesh
  const isBorder = new Uint8Array(halfedges.length)
  try {
    const constraints = new BoundedConstrainautor(mesh)
    constraints.testsLeft += patience
    for (let at = 0; at < edges.length; at += 2) constraints.constrainOne(edges[at], edges[at + 1])
    for (let at = 0; at < edges.length; at += 2) {
      const edge = constraints.findEdge(edges[at], edges[at + 1])
      if (!Number.isFinite(edge)) return null
      isBorder[edge] ^= 1
      isBorder[halfedges[edge]] ^= 1
    }
  } catch {
    return null
  }

  const sides = new Uint8Array(triangles.length / 3)
  const pending = [Math.floor(triangles.indexOf(count) / 3)]
  const inside: number[] = []
  sides[pending[0]] = OUTSIDE
  for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
    const first = 3 * triangle
    if (sides[triangle] === INSIDE) inside.push(triangles[first], triangles[first + 2], triangles[first + 1])
    for (let edge = first; edge < first + 3; edge++) {
      const neighbour = Math.floor(halfedges[edge] / 3)
      if (neighbour < 0 || sides[neighbour] !== UNSEEN) continue
      sides[neighbour] = isBorder[edge] ? OUTSIDE + INSIDE - sides[triangle] : sides[triangle]
      pending.push(neighbour)
    }
  }
  return inside.some((index) => index >= count) ? null : inside
}

/** The commonest face of all, which needs no triangulator. */
function convexQuadrilateral(xy: readonly number[], edges: readonly number[]): number[] | null {
  let turns = 0
  for (let a = 0; a < 4; a++) {
    const b = (a + 1) % 4
    const c = (a + 2) % 4
    if (edges[2 * a] !== a || edges[2 * a + 1] !== b) return null
    turns += Math.sign(orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]))
  }
  return turns === -4 ? [0, 1, 2, 0, 2, 3] : turns === 4 ? [0, 2, 1, 0, 3, 2] : null
}

/** Adds three points far around the rest, so that no edge is on the hull and the outside is known. */
function framed(coordinates: readonly number[]): Float64Array {
  let reach = 0
  for (const coordinate of coordinates) reach = Math.max(reach, Math.abs(coordinate))
  const all = new Float64Array(coordinates.length + 6)
  all.set(coordinates)
  all.set([-3 * reach, -2 * reach, 7 * reach, -2.1 * reach, -2.9 * reach, 7 * reach], coordinates.length)
  return all
}
