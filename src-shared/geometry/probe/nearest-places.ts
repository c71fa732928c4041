import { getOrAdd } from '../../common/get-or-add'
import { ASSEMBLY_USAGE } from '../../model/entities/families'
import { isIfc } from '../../model/file-kind'
import { Instance } from '../../model/instance'
import { usageBy } from '../../model/structure/definitions'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { stepOf, type Scene, type SceneSelection } from '../../protocol/scene'

interface Wanted {
  /** The instances that stand for nodes or shapes. */
  found: ReadonlySet<number>
  /** The shapes of which some faces or edges are wanted. */
  partly: ReadonlySet<number>
}

/** Each wanted node or shape, in those of its places whose paths have most steps in common with `path`. */
export function nearestPlaces(
  file: ExchangeFile,
  scene: Scene,
  wanted: Wanted,
  path: readonly number[],
): SceneSelection {
  const { nodes, shapes, occurrences } = scene
  const { found, partly } = wanted
  if (isUnplaced(file, scene, found, path.at(-1))) return { occurrences: [] }
  const steps = new Set<number | null | undefined>(path)
  const ifc = isIfc(file)
  const nearness: number[] = []
  const covered: boolean[] = []
  const nodePlaces = new Map<number, number[]>()
  nodes.forEach((node, at) => {
    const { parent, instances } = node
    nearness.push((parent === null ? 0 : nearness[parent]) + Number(steps.has(stepOf(node))))
    const isBelow = parent !== null && covered[parent]
    const id = isBelow ? undefined : instances.find((each) => found.has(each))
    covered.push(isBelow || id !== undefined)
    // An IFC element has one place. Those that share a type or a system are not copies of each other.
    if (id !== undefined) getOrAdd(nodePlaces, ifc ? instances[0] : id, () => []).push(at)
  })
  const shapePlaces = new Map<number, number[]>()
  occurrences.forEach(({ shape, node }, at) => {
    const { instance } = shapes[shape]
    if (!covered[node] && (partly.has(shape) || found.has(instance))) getOrAdd(shapePlaces, instance, () => []).push(at)
  })

  let places: SceneSelection['places']
  const nearestOf = (groups: Map<number, number[]>, measure: (place: number) => number): Set<number> =>
    new Set(
      [...groups.values()].flatMap((group) => {
        const best = group.reduce((most, place) => Math.max(most, measure(place)), 0)
        const meant = group.filter((place) => measure(place) === best)
        if (meant.length < group.length) places ??= { meant: meant.length, all: group.length }
        return meant
      }),
    )
  const meantNodes = nearestOf(nodePlaces, (node) => nearness[node])
  const meantShapes = nearestOf(shapePlaces, (at) =>
    ifc ? Number(steps.has(occurrences[at].product)) : nearness[occurrences[at].node],
  )
  nodes.forEach(({ parent }, at) => {
    if (parent !== null && meantNodes.has(parent)) meantNodes.add(at)
  })
  const meant = occurrences.flatMap(({ node }, at) => (meantNodes.has(node) || meantShapes.has(at) ? at : []))
  return places ? { occurrences: meant, places } : { occurrences: meant }
}

/** Whether the path ends in a usage of the wanted part that has no place, while its other usages have. */
function isUnplaced(file: ExchangeFile, { nodes }: Scene, found: Wanted['found'], last?: number): boolean {
  const row = last === undefined ? NO_ROW : file.rowOf(last)
  const step = row === NO_ROW ? undefined : new Instance(file, row)
  const part = step?.is(ASSEMBLY_USAGE) ? usageBy(step)?.part.id : undefined
  if (part === undefined || !found.has(part)) return false
  const own = nodes.filter(({ instances }) => instances.includes(part))
  return own.every(({ usage }) => usage !== undefined && usage !== last)
}
