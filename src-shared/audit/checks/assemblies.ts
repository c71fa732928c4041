import { getOrAdd } from '../../common/get-or-add'
import { counted, listed } from '../../common/wording'
import type { BuiltScene } from '../../geometry/build-scene'
import { SceneTree } from '../../geometry/scene/scene-tree'
import { ASSEMBLY_USAGE, PRODUCT_DEFINITION } from '../../model/entities/families'
import { isIfc } from '../../model/file-kind'
import { countOf, Instance, instancesOf } from '../../model/instance'
import { productNameOf, usagesAmong, type Usage } from '../../model/structure/definitions'
import type { Placing, ShapeStructure } from '../../model/structure/shapes'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { SceneNode } from '../../protocol/scene'
import type { Check, CheckFinding } from '../check'
import { severityOfCode } from '../impacts/classes'

/** The product structure has no cycle, and each component is placed once, the right way round and by itself. */
export const assemblies: Check<'shapes'> = {
  name: 'assemblies',
  title: 'Assemblies',
  needs: 'shapes',
  shownIn: ['window', 'audit'],
  whyIdle({ file }, { scene }) {
    const placesShapes =
      !isIfc(file) && scene.occurrences.some(({ node, aid }) => !aid && scene.nodes[node].parent !== null)
    return placesShapes || countOf(file, ASSEMBLY_USAGE) > 0 ? undefined : 'The file has no STEP assembly.'
  },
  *run({ file }, built) {
    const byWhole = new Map<number, Usage[]>()
    for (const usage of usagesAmong(instancesOf(file, ASSEMBLY_USAGE)))
      getOrAdd(byWhole, usage.whole.row, () => []).push(usage)
    const tree = new SceneTree(built.scene)
    const placings = new Map<number, Placing[]>()
    for (const placing of built.structure.allPlacings)
      if (placing.usage) getOrAdd(placings, placing.usage.row, () => []).push(placing)

    yield* cycles(byWhole)
    for (const usages of byWhole.values()) {
      for (const usage of usages) yield* misplaced(usage, placings.get(usage.relationship.row) ?? [], built.structure)
      yield* unplaced(usages, placings, built, tree)
    }
    yield* repeated(file, built, tree)
  },
}

function finding(
  code: string,
  at: Instance,
  message: string,
  related: Instance[],
  occurrences: number[] = [],
): CheckFinding {
  const marks = occurrences.length > 0 && { marks: { occurrences, faces: [], lines: [] } }
  return {
    severity: severityOfCode(code),
    kind: 'assembly',
    code,
    message,
    instance: at.id,
    related: related.map(({ id }) => id),
    ...marks,
  }
}

/** Each at the usage that closes it, on the way down from the top. */
function* cycles(byWhole: Map<number, Usage[]>): Generator<CheckFinding> {
  const done = new Set<number>()
  for (const top of byWhole.keys()) {
    const path: { row: number; next: number; by?: Usage }[] = done.has(top) ? [] : [{ row: top, next: 0 }]
    const depths = new Map([[top, 0]])
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const usage = byWhole.get(step.row)?.at(step.next++)
      const depth = usage && depths.get(usage.part.row)
      if (!usage) {
        done.add(step.row)
        depths.delete(step.row)
        path.pop()
      } else if (depth !== undefined) {
        const ring = [...path.slice(depth + 1, depth + MAX_LISTED).flatMap(({ by }) => by ?? []), usage]
        const through = ring.slice(0, -1).map(({ part }) => productNameOf(part))
        const message = `${productNameOf(usage.part)} is a component of itself${through.length > 0 ? `, through ${listed(through, 'and')}` : ''}.`
        yield finding(
          'assembly-cycle',
          usage.relationship,
          message,
          ring.slice(0, -1).map(({ relationship }) => relationship),
        )
      } else if (!done.has(usage.part.row)) {
        depths.set(usage.part.row, path.push({ row: usage.part.row, next: 0, by: usage }) - 1)
      }
    }
  }
}

const MAX_LISTED = 100

function* misplaced(
  { relationship: usage, whole, part }: Usage,
  placings: Placing[],
  structure: ShapeStructure,
): Generator<CheckFinding> {
  const names = (): string => `${productNameOf(part)} in ${productNameOf(whole)}`
  const firsts = new Map<Instance[], Placing>()
  for (const placing of placings) {
    const { relationship, child, parent, reversed } = placing
    const stranger = [
      [child, part],
      [parent, whole],
    ]
      .flatMap(([end, meant]) => {
        const owner = structure.ownerOf(end)
        return owner && owner.row !== meant.row && !structure.isShapeOf(end, meant) ? owner : []
      })
      .at(0)
    if (stranger) {
      const message = `The placement of ${names()} names the shape of ${productNameOf(stranger)} instead.`
      yield finding('placement-mismatched', relationship, message, [usage, stranger])
    } else if (reversed) {
      const message = `The placement of ${names()} names the assembly first, where the component belongs.`
      yield finding('placement-reversed', relationship, message, [usage])
    }
    const first = getOrAdd(firsts, structure.groupOf(child), () => placing)
    if (first !== placing)
      yield finding('occurrence-placed-twice', usage, `This one use of ${names()} has two placements.`, [
        first.relationship,
        relationship,
      ])
  }
}

/** A usage is placed by a relationship that is tied to it, or by one of the mapped items in its assembly's shape. */
function* unplaced(
  usages: Usage[],
  placings: Map<number, Placing[]>,
  { structure, scene }: BuiltScene,
  tree: SceneTree,
): Generator<CheckFinding> {
  const [{ whole }] = usages
  // AP210's components are occurrences already, and have other ways to be placed.
  const loose = usages.filter(
    ({ relationship, part }) => !placings.has(relationship.row) && part.is(PRODUCT_DEFINITION),
  )
  const node = tree.nodeOf(whole.id)
  if (loose.length === 0) return
  const mapped = new Map<number, number>()
  for (const child of node === undefined ? [] : tree.childrenOf(node)) {
    const { instances } = scene.nodes[child]
    if (whole.at(whole.file.rowOf(instances[0])).is('mapped_item'))
      for (const id of instances) mapped.set(id, (mapped.get(id) ?? 0) + 1)
  }
  const missing = loose.filter(({ part }) => {
    const left = mapped.get(part.id) ?? 0
    mapped.set(part.id, left - 1)
    const own = tree.nodeOf(part.id)
    return left <= 0 && own !== undefined && tree.occurrencesIn(own).length > 0
  })
  if (missing.length > 0 && structure.shapesOf(whole).length === 0) {
    const message = `${productNameOf(whole)} has no shape to place its ${counted(missing.length, 'component')} in.`
    yield finding(
      'assembly-unplaced',
      whole,
      message,
      missing.map(({ relationship }) => relationship),
    )
    return
  }
  for (const { relationship, part } of missing) {
    const message = `No placement is tied to this use of ${productNameOf(part)} in ${productNameOf(whole)}.`
    yield finding('occurrence-unplaced', relationship, message, [part])
  }
}

/** Two occurrences of one shape in one place. They are reported where their ways from the top part. */
function* repeated(file: ExchangeFile, { scene, origins }: BuiltScene, tree: SceneTree): Generator<CheckFinding> {
  const { nodes, occurrences, shapes } = scene
  const firsts = new Map<string, number>()
  const seen = new Set<number>()
  for (const { shape, matrix, node, aid } of occurrences) {
    if (aid || !origins.has(shape) || shapes[shape].kind === 'wireframe') continue
    const key = `${shape} ${matrix.map((value, at) => Math.round(value * (at < 12 ? 1e5 : 1e3))).join()}`
    const first = getOrAdd(firsts, key, () => node)
    if (first === node) continue
    const fork = forkOf(nodes, node, first)
    if (!fork) continue
    const placerOf = (at: number): Instance => {
      const [placer, next] = nodes[at].instances.map((id) => new Instance(file, file.rowOf(id)))
      return nodes[at].instances.length > 1 && next.is(ASSEMBLY_USAGE) ? next : placer
    }
    const [second, original] = fork.map(placerOf)
    if (second.row === original.row || seen.size === seen.add(second.row).size) continue
    const product = occurrences[tree.occurrencesIn(node)[0]].product
    const name = product === null ? 'A shape' : productNameOf(new Instance(file, file.rowOf(product)))
    const message = `${name} is placed by #${second.id} exactly where #${original.id} has placed it already.`
    yield finding('occurrence-repeated', second, message, [original], tree.occurrencesIn(node))
  }
}

/**
 * The first nodes that differ on the ways down to two. Null if one holds the other, or if they have no assembly in
 * common: two products at the top that share a shape are alternatives.
 */
function forkOf(nodes: SceneNode[], one: number, other: number): [number, number] | null {
  const ends: [number, number] = [one, other]
  while (ends[0] !== ends[1]) {
    const [parent, otherParent] = [nodes[ends[0]].parent, nodes[ends[1]].parent]
    if (parent === otherParent) return parent === null ? null : ends
    // A parent comes before its children, so the end with the later parent is not yet at the fork.
    if (parent !== null && parent > (otherParent ?? -1)) ends[0] = parent
    else if (otherParent !== null) ends[1] = otherParent
  }
  return null
}
