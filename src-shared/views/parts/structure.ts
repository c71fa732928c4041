import { getOrAdd } from '../../common/get-or-add'
import { counted } from '../../common/wording'
import { findInScene } from '../../geometry/find-in-scene'
import { faceCountOf } from '../../geometry/step/items'
import { isIfc, isPlant } from '../../model/file-kind'
import { Instances } from '../../model/instances'
import { Belonging } from '../../model/structure/belonging'
import { productsIn } from '../../model/structure/hierarchy'
import { NO_ROW } from '../../part21/links'
import type { PartCounts } from '../../protocol/part-list'
import { Assemblies } from './assemblies'
import { elementBreakdown } from './elements'
import { isAssembly, quantitiesOf, type Breakdown, type Item, type PartsScene } from './item'

const LOSSES = ['bad-geometry', 'unsupported-geometry', 'meshing-failed', 'other-file']

/** Of elements that are alike, `piece` is the one that was asked about. */
interface Found {
  item: Item
  piece: Item
}

const structures = new WeakMap<PartsScene['scene'], PartStructure>()

export function structureOf(drawn: PartsScene): PartStructure {
  return getOrAdd(structures, drawn.scene, () => new PartStructure(drawn))
}

/** Which parts a scene has, and how many of each. */
export class PartStructure {
  readonly instances: Instances
  readonly breakdown: Breakdown
  readonly quantities: Map<Item, number>
  readonly leaves: Item[]
  readonly counts: PartCounts
  private owners?: Belonging
  private byId?: Map<number, Found>
  private lost?: Set<number>

  constructor(private readonly drawn: PartsScene) {
    const { file } = drawn
    const instances = (this.instances = new Instances(file, null))
    const products = productsIn(instances)
    this.breakdown =
      isIfc(file) || isPlant(file)
        ? elementBreakdown(drawn, instances, products)
        : new Assemblies(drawn, products).breakdown()
    this.quantities = quantitiesOf(this.breakdown.roots)
    this.leaves = [...this.quantities.keys()].filter((item) => !isAssembly(item))
    const pieces = this.leaves.reduce((sum, item) => sum + (this.quantities.get(item) ?? 0), 0)
    this.counts = { parts: this.leaves.length, pieces }
  }

  /** What makes the whole list doubtful. */
  get notes(): string[] {
    const { file, scene } = this.drawn
    const errors = file.findings.filter(({ severity }) => severity === 'error').length
    const undrawn = this.losses().length
    return [
      ...(errors > 0 ? [`The file's text has ${counted(errors, 'error')}, so parts may be missing.`] : []),
      ...(undrawn > 0
        ? [`${counted(undrawn, 'shape or face', 'shapes or faces')} could not be drawn or measured.`]
        : []),
      ...(scene.unitNote ? [scene.unitNote] : []),
      ...this.breakdown.notes,
    ]
  }

  /** The one part or assembly that an instance stands for, is a part of, or describes. */
  find(id: number): Found | undefined {
    const byId = (this.byId ??= this.index())
    if (byId.has(id)) return byId.get(id)
    const { file, scene } = this.drawn
    const products = this.productsOf(id).filter((each) => byId.has(each))
    const shapes = (): number[] =>
      findInScene(file, scene, id).occurrences.map((at) => scene.shapes[scene.occurrences[at].shape].instance)
    const found = (products.length > 0 ? products : shapes()).map((each) => byId.get(each))
    return found.every((each) => each?.item === found[0]?.item) ? found.at(0) : undefined
  }

  /** An assembly comes before the shape that it has of its own, which has the same id. */
  private index(): Map<number, Found> {
    const { occurrences, shapes } = this.drawn.scene
    const byId = new Map<number, Found>()
    for (const item of this.quantities.keys()) {
      if (item.isElsewhere) continue
      for (const piece of item.alike ?? [item]) getOrAdd(byId, piece.id, () => ({ item, piece }))
      if (!item.subject)
        for (const at of item.occurrences) byId.set(shapes[occurrences[at].shape].instance, { item, piece: item })
    }
    return byId
  }

  private productsOf(id: number): number[] {
    const { file } = this.drawn
    return (this.owners ??= new Belonging(this.instances)).productsOf(file.rowOf(id)).map((row) => file.idOf(row))
  }

  /** Whether a solid or a surface of it is missing from the scene. */
  isPartlyDrawn({ id }: Item): boolean {
    return (this.lost ??= new Set(this.losses().flatMap((loss) => this.productsOf(loss)))).has(id)
  }

  /** The ids of what was not drawn, but for curves and annotations, which weigh nothing. */
  private losses(): number[] {
    const { file, findings } = this.drawn
    return findings.flatMap(({ code, instance = -1, impactClass, message }) => {
      const row = file.rowOf(instance)
      if (row === NO_ROW || !LOSSES.includes(code) || impactClass === 'aid-not-drawn') return []
      return message.includes('not drawn') && faceCountOf(this.instances.at(row)) > 0 ? instance : []
    })
  }
}
