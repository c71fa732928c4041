import { getOrAdd } from '../../common/get-or-add'
import { diagonalOf, distance, distanceToSegment, dot, type Vec3 } from '../../common/vector'
import type { Run } from '../curves/sample'
import { areaVector, enclosesArea, loopPoints, reachesInto, triangulate, type Loop, type Profile } from './profile'

/** A straight piece of a run. */
interface Piece {
  run: Run
  from: Vec3
  to: Vec3
  tangents: Vec3[]
}

/** Relative to the size of an area. */
const TOUCHING = 1e-7
/** The work goes with the square of this. */
const MAX_POINTS = 2000

/** A quick test. Loops that keep clear of each other have a known number of triangles, and seldom one with no area. */
export function mayHaveSlits(area: Profile): boolean {
  const triangles = triangulate(area)
  const points = area.loops.length === 1 ? loopPoints(area.loops[0]) : area.loops.flatMap(loopPoints)
  if (triangles.length !== 3 * (points.length + 2 * area.loops.length - 4)) return true
  const reach = TOUCHING * diagonalOf(points)
  return triangles.some((corner, at) => {
    const [from, to] = [1, 2].map((step) => points[triangles[at - (at % 3) + ((at + step) % 3)]])
    return distanceToSegment(points[corner], from, to) <= reach
  })
}

/**
 * The same area, without the stretches along which its loops run back over themselves or each other, as where a hole
 * lies against the outside. It may fall into several. Undefined if there are no such stretches.
 */
export function withoutSlits({ loops, normal }: Profile): Profile[] | undefined {
  const all = loops.flatMap(loopPoints)
  if (all.length > MAX_POINTS) return undefined
  const pieces = piecesOf(loops, all)
  const leaving = new Map<Vec3, Piece[]>()
  let cancelled = 0
  for (const piece of pieces) {
    const back = leaving.get(piece.to) ?? []
    const at = back.findIndex(({ to }) => to === piece.from)
    if (at >= 0) cancelled += back.splice(at, 1).length
    else getOrAdd(leaving, piece.from, () => []).push(piece)
  }
  if (cancelled === 0) return undefined
  const chained = [...leaving.keys()].flatMap((start) => loopsFrom(start, leaving)).filter((loop) => enclosesArea(loop))
  const sizeOf = (loop: Loop): number => dot(areaVector(loopPoints(loop)), normal)
  const areas = chained
    .filter((loop) => sizeOf(loop) > 0)
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .map((loop): Profile => ({ loops: [loop], normal }))
  for (const hole of chained.filter((loop) => sizeOf(loop) < 0))
    areas.find((area) => sizeOf(area.loops[0]) > -sizeOf(hole) && reachesInto(hole, area))?.loops.push(hole)
  return areas.length > 0 ? areas : undefined
}

/** Each is cut at every point that lies on it. Points in one place are the same object. */
function piecesOf(loops: Loop[], all: Vec3[]): Piece[] {
  const reach = TOUCHING * diagonalOf(all)
  const welded = (point: Vec3): Vec3 => all.find((other) => distance(point, other) <= reach) ?? point
  const places = [...new Set(all.map(welded))]
  return loops.flat().flatMap((run) =>
    run.points.slice(1).flatMap((end, at) => {
      const [from, to] = [run.points[at], end].map(welded)
      const stops = places
        .filter((point) => distanceToSegment(point, from, to) <= reach)
        .sort((a, b) => distance(from, a) - distance(from, b))
      return stops
        .slice(1)
        .map((stop, before) => ({ run, from: stops[before], to: stop, tangents: run.tangents.slice(at, at + 2) }))
    }),
  )
}

/** Uses up the pieces that it follows. */
function loopsFrom(start: Vec3, leaving: Map<Vec3, Piece[]>): Loop[] {
  const loops: Loop[] = []
  let last: Piece | undefined
  for (let piece = leaving.get(start)?.pop(); piece; piece = leaving.get(piece.to)?.pop()) {
    const isNew = piece.from === start
    if (isNew) loops.push([])
    const loop = loops[loops.length - 1]
    if (isNew || last?.run !== piece.run) loop.push({ points: [piece.from], tangents: [piece.tangents[0]] })
    loop[loop.length - 1].points.push(piece.to)
    loop[loop.length - 1].tangents.push(piece.tangents[1])
    last = piece
  }
  return loops
}
