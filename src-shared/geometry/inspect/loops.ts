import { distance, type Vec3 } from '../../common/vector'
import { endOf, startOf, type Face, type Loop } from '../brep/face'
import { MIN_GAP, segmentsOf, type Inspection } from './defect'

/** Each edge of a loop starts where the one before it ends. */
export function inspectLoop({ instance, uses }: Loop, face: Face, { defects, gaps }: Inspection): void {
  const jumpAfter = (at: number): number => distance(endOf(uses[at]), startOf(uses[(at + 1) % uses.length]))
  let widest = 0
  for (let at = 1; at < uses.length; at++) if (jumpAfter(at) > jumpAfter(widest)) widest = at
  if (uses.length === 0 || jumpAfter(widest) < MIN_GAP) return

  const [before, after] = [uses[widest], uses[(widest + 1) % uses.length]]
  const [from, to] = [endOf(before), startOf(after)]
  const related = [...new Set([face.instance, before.edge.instance, after.edge.instance])]
  const sorted = (points: Vec3[]): string => points.map(String).sort().join(' ')
  if (sorted(uses.map(startOf)) !== sorted(uses.map(endOf))) {
    gaps.push({ kind: 'loop-open', instance, related, from, to, faces: [face.instance] })
    return
  }
  defects.push({
    code: 'loop-unordered',
    instance,
    related,
    message: `The edges of this loop of face #${face.instance} meet, but are not listed in their order round it.`,
    point: from,
    lines: uses.flatMap(({ edge }) => segmentsOf(edge.points)),
    doubt: 'the edges of a loop are out of order',
  })
}
