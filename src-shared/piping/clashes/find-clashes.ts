import { DisjointSets } from '../../common/disjoint-sets'
import type { OnProgress } from '../../common/progress'
import { distance } from '../../common/vector'
import type { ExchangeFile } from '../../part21/exchange-file'
import { DEFAULT_PIPING_TOLERANCES } from '../../protocol/piping-model'
import type { Scene } from '../../protocol/scene'
import type { Network } from '../network'
import { bodiesOf, type SolidBody } from './bodies'
import { BoxTree } from './box-tree'
import { MAX_CLASHES, type Body, type Clash, type ClashSearch } from './clash'
import { Coverings } from './coverings'
import { meetingOf } from './meeting'
import { Runs } from './runs'

// This brings in the library for meshes, so hosts import it only when clashes are asked for.

export interface ClashOptions {
  /** In millimetres. What is nearer is listed too. */
  clearance?: number
  /** In millimetres. Faces that overlap by no more only touch. */
  gap?: number
  onProgress?: OnProgress
}

/** So many components that overlap one within so many millimetres are a heap. */
const [MIN_HEAP, HEAP_REACH] = [20, 1000]

/** Each piping component against all else in the scene. `network` is the joined one. */
export function findClashes(
  file: ExchangeFile,
  scene: Scene,
  network: Network,
  options: ClashOptions = {},
): ClashSearch {
  const { clearance = 0, gap = DEFAULT_PIPING_TOLERANCES.gap, onProgress } = options
  const isComponent = ({ id }: Body): boolean => network.components.has(id)
  const bodies = bodiesOf(file, scene, network)
  const tree = new BoxTree([...bodies.values()])
  const runs = new Runs(network, bodies, clearance)
  const coverings = new Coverings(file, ({ box }) => tree.meeting(box).filter(isComponent))

  /** A covering goes with what it covers, so that the insulation of the next elbow is no clash either. */
  const clearanceBetween = (a: SolidBody, b: SolidBody): number | null => {
    const hosts = b.role === 'covering' ? coverings.hostsOf(b).flatMap((id) => bodies.get(id) ?? []) : []
    const asked = [b, ...hosts].map((other) => (other === a ? null : runs.clearanceBetween(a, other)))
    return asked.every((each) => each !== null) ? Math.min(...asked) : null
  }

  const components = [...bodies.values()].filter(isComponent).sort(byPlace)
  const clashes: Clash[] = []
  const heaps = new DisjointSets()
  const heaped = new Set<number>()
  for (const [at, a] of components.entries()) {
    if (clashes.length >= MAX_CLASHES) break
    const found: Clash[] = []
    for (const b of tree.meeting(a.box.clone().expandByScalar(clearance))) {
      onProgress?.(at / components.length)
      if (isComponent(b) && (byPlace(a, b) >= 0 || heaps.rootOf(a.id) === heaps.rootOf(b.id))) continue
      const reach = clearanceBetween(a, b)
      const meeting = reach === null ? null : meetingOf(a, b, reach, gap)
      if (!meeting) continue
      const clash = { a, b, ...meeting }
      // What touches the structure rests on it.
      const rests = clash.distance === 0 && b.role === 'structure'
      if (!rests && !runs.plugsIn(clash)) found.push(clash)
    }
    for (const clash of found) clashes.push(clash)
    for (const { b } of heapAmong(found.filter(({ b }) => isComponent(b)))) {
      heaps.join(a.id, b.id)
      heaped.add(a.id).add(b.id)
    }
  }
  return {
    network,
    clearance,
    clashes: clashes.sort((p, q) => p.distance - q.distance || p.a.id - q.a.id || p.b.id - q.b.id),
    notChecked: [...network.components.keys()].filter((id) => !bodies.has(id)),
    heaped: [...heaped],
    isComplete: clashes.length < MAX_CLASHES,
  }
}

/** The overlaps near the deepest, if they are many. To try each pair of a heap would take hours, and tell no more. */
function heapAmong(clashes: readonly Clash[]): Clash[] {
  const overlaps = clashes.filter((clash) => clash.distance < 0).sort((p, q) => p.distance - q.distance)
  const near = overlaps.filter(({ point }) => distance(point, overlaps[0].point) < HEAP_REACH)
  return near.length < MIN_HEAP ? [] : near
}

/** By place rather than by id, so that a renumbered file gives the same figures. */
function byPlace({ box: a, id }: SolidBody, { box: b, id: otherId }: SolidBody): number {
  return a.min.x - b.min.x || a.min.y - b.min.y || a.min.z - b.min.z || id - otherId
}
