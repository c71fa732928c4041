import type { Cause } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { boundsOf, distance, type Vec3 } from '../../common/vector'
import { counted } from '../../common/wording'
import type { Edge } from '../brep/edge'
import { usesOf, type Face } from '../brep/face'
import type { MeshedShell } from '../brep/shell'
import { segmentsOf, type Defect } from './defect'
import { MAX_FREE_EDGES, SAME_EDGE } from './mesh-closure'

/** The faces that have the very edges of an earlier one, run the same way, each with that earlier one. */
export function copiedFaces({ facesByEdge }: MeshedShell): Map<Face, Face> {
  const crowded = new Set([...facesByEdge.values()].filter((faces) => faces.length > 2).flat())
  const numbers = new Map<Edge, number>()
  const firsts = new Map<string, Face>()
  const copies = new Map<Face, Face>()
  for (const face of crowded) {
    const uses = usesOf(face).map(({ edge, forward }) => `${getOrAdd(numbers, edge, () => numbers.size)}${forward}`)
    const first = getOrAdd(firsts, uses.sort().join(), () => face)
    if (first !== face) copies.set(face, first)
  }
  return copies
}

/** Each edge of a closed shell is used twice. `cause` is a fault of a loop that would explain a free edge. */
export function* closureDefects(
  { facesByEdge }: MeshedShell,
  instance: number,
  copies: ReadonlyMap<Face, Face>,
  causeOf: (free: Edge[]) => Cause | undefined,
): Generator<Defect> {
  const [free, crowded]: Edge[][] = [[], []]
  for (const [edge, faces] of facesByEdge) {
    const uses = copies.size > 0 ? faces.filter((face) => !copies.has(face)).length : faces.length
    // An edge of no length closes a loop at a pole, and has no second face.
    if (uses !== 2 && edge.length > 0) (uses % 2 === 1 ? free : crowded).push(edge)
  }
  const at = (code: string, edges: Edge[], message: string): Defect => {
    const related = [...new Set(edges.map((edge) => edge.instance))]
    const lines = edges.flatMap(({ points }) => segmentsOf(points))
    return { code, instance, related, message, point: edges[0].middle, lines }
  }
  const open = unpaired(free)
  const have = (edges: Edge[]): string => `${counted(edges.length, 'edge')} ${edges.length === 1 ? 'has' : 'have'}`
  if (open.length > 0) {
    const message = `This shell is called closed, but ${have(open)} a face on one side only.`
    yield { ...at('shell-open', open, message), doubt: 'its shell is open', cause: causeOf(open) }
  } else if (free.length > 0) {
    yield at('shell-unsewn', free, `The faces of this shell meet, but ${have(free)} been written once for each face.`)
  }
  if (crowded.length > 0)
    yield at('shell-non-manifold', crowded, `In this shell, ${have(crowded)} more than two faces.`)
}

/** The free edges that no other free edge lies along. */
export function unpaired(free: Edge[]): Edge[] {
  const byPlace = new Map<string, Edge[]>()
  const cell = (point: Vec3): string => point.map((value) => Math.round(value / SAME_EDGE)).join()
  for (const edge of free) {
    const key = [cell(edge.middle), ...[cell(edge.start), cell(edge.end)].sort()].join(' ')
    getOrAdd(byPlace, key, () => []).push(edge)
  }
  const single = [...byPlace.values()].flatMap((edges) => (edges.length % 2 === 1 ? edges[0] : []))
  if (single.length > MAX_FREE_EDGES) return single
  const spheres = single.map((edge) => {
    return { edge, centre: edge.middle, radius: 1.1 * distance(...boundsOf(edge.points)) + SAME_EDGE }
  })
  return spheres.flatMap(({ edge, centre: middle }) => {
    const isCovered = spheres.some(
      (other) =>
        other.edge !== edge &&
        distance(middle, other.centre) < other.radius &&
        other.edge.distanceTo(middle) < Math.min(SAME_EDGE, edge.length / 10),
    )
    return isCovered ? [] : edge
  })
}
