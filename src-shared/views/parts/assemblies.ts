import { compose, determinant, invert, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { scale } from '../../common/vector'
import { counted, shortNumber } from '../../common/wording'
import { itemFrameOf } from '../../geometry/inspect/mass-properties'
import { SceneTree } from '../../geometry/scene/scene-tree'
import { Instance } from '../../model/instance'
import { meaningfulText, productIdentityOf } from '../../model/labels'
import { productsOf, usageBy } from '../../model/structure/definitions'
import type { Containment, Products } from '../../model/structure/products'
import { SHAPE_REPRESENTATION, ShapeStructure } from '../../model/structure/shapes'
import { symbolOf } from '../../model/units/unit'
import type { ExchangeFile } from '../../part21/exchange-file'
import {
  isAssembly,
  MAX_DEPTH,
  merged,
  oneOfEach,
  type Breakdown,
  type Component,
  type Item,
  type PartsScene,
} from './item'

type Identity = Pick<Item, 'id' | 'number' | 'name' | 'kind' | 'subject'>

/** What lies in a node, down to the nodes of other products. */
interface Contents {
  occurrences: number[]
  /** By the row of their product definition. */
  placed: Map<number, number[]>
}

const scaling = (factor: number): Frame => ({
  ...WORLD,
  x: scale(WORLD.x, factor),
  y: scale(WORLD.y, factor),
  z: scale(WORLD.z, factor),
})

const scaleOf = (frame: Frame): number => Number(Math.cbrt(Math.abs(determinant(frame))).toPrecision(7))

/** The items of a mechanical file. Its product structure gives the quantities, and the scene the shapes. */
export class Assemblies {
  private readonly tree: SceneTree
  private readonly usages: Map<number, Containment[]>
  /** For each node, the row of the product definition that it shows. */
  private readonly definitions: (number | undefined)[]
  private readonly nodes: Map<number | undefined, number[]>
  private readonly held: Map<number | undefined, number[]>
  private readonly items = new Map<string, Item>()
  private readonly heights = new Map<Item, number>()
  private readonly reached = new Set<number>()
  private readonly underway = new Set<number>()
  private readonly structures = new Map<ExchangeFile, ShapeStructure>()
  private readonly notes = new Set<string>()

  constructor(
    private readonly drawn: PartsScene,
    private readonly products: Products,
  ) {
    this.tree = new SceneTree(drawn.scene)
    this.usages = groupedBy(products.containments, ({ parent }) => parent)
    const { occurrences } = drawn.scene
    this.held = groupedBy(occurrences.keys(), (at) => (occurrences[at].aid ? undefined : occurrences[at].node))
    const all = new Set(products.all)
    this.definitions = drawn.scene.nodes.map(({ instances, usage }) => {
      // Of products that share a shape the scene names only the first, so the usage knows better.
      const used = usage === undefined ? undefined : usageBy(this.at(drawn.file.rowOf(usage)))?.part.row
      return used ?? instances.map((id) => drawn.file.rowOf(id)).find((row) => all.has(row))
    })
    this.nodes = groupedBy(this.definitions.keys(), (node) => this.definitions[node])
  }

  breakdown(): Breakdown {
    const { nodes } = this.drawn.scene
    const used = new Set(this.products.containments.map(({ child }) => child))
    const isFree = (row: number): boolean =>
      !used.has(row) && (this.nodes.get(row) ?? []).every((node) => nodes[node].parent === null)
    const roots = this.products.all.filter(isFree).map((row) => this.itemOf(row, 1))
    nodes.forEach(({ parent }, node) => {
      if (parent === null && this.definitions[node] === undefined) roots.push(...this.ofNoProduct(node))
    })
    // What is left is in a cycle, which has no top.
    for (const row of this.products.all) if (!this.reached.has(row)) roots.push(this.itemOf(row, 1))

    // Documents and raw materials are products too.
    const isPiece = (item: Item): boolean =>
      isAssembly(item) || item.occurrences.length > 0 || (this.hasShapeItems(item.subject) && !isStock(item))
    const pieces = roots.filter(isPiece)
    const others = roots.length - pieces.length
    if (pieces.length > 0 && others > 0)
      this.notes.add(`Not listed: ${counted(others, 'product')} with no shape and in no assembly.`)
    return { roots: oneOfEach(pieces.length > 0 ? pieces : roots), notes: [...this.notes] }
  }

  private at(row: number): Instance {
    return new Instance(this.drawn.file, row)
  }

  private hasShapeItems(definition?: Instance): boolean {
    const representations = definition ? this.drawn.structure.shapesOf(definition) : []
    const group = representations.flatMap((each) => this.drawn.structure.groupOf(each))
    return group.some((each) => each.findAll('representation.items').some((item) => !item.is(/placement/)))
  }

  /** A part at another scale is another part. */
  private itemOf(row: number, factor: number): Item {
    return getOrAdd(this.items, `${row} ${factor}`, () => {
      this.reached.add(row)
      this.underway.add(row)
      const nodes = this.nodes.get(row) ?? []
      const shared = (): (number | undefined)[] =>
        this.products.representationsOf(row).map((each) => this.tree.nodeOf(this.drawn.file.idOf(each)))
      const node = nodes.at(0) ?? shared().find((each) => each !== undefined)
      const item = this.assemble(identityOf(this.at(row)), node, this.usages.get(row) ?? [], factor)
      this.underway.delete(row)
      const mirrored = nodes.filter((each) => determinant(this.drawn.nodeFrames[each]) < 0).length
      if (mirrored > 0) item.notes.push(`It is placed as a mirror image ${counted(mirrored, 'time')}.`)
      if (factor === 1) return item
      item.notes.push(`It is placed at a scale of ${shortNumber(factor)}, which its figures include.`)
      return Object.assign(item, { isDerived: true })
    })
  }

  private ofNoProduct(node: number): Item[] {
    const { file, scene } = this.drawn
    const shown = this.tree.occurrencesIn(node).at(0)
    if (shown === undefined) return []
    const id = scene.nodes[node].instances.at(0) ?? scene.shapes[scene.occurrences[shown].shape].instance
    const name = meaningfulText(this.at(file.rowOf(id)).value('representation.name')) || `Shape #${id}`
    const item = this.assemble({ id, name, number: null, kind: null }, node, [], 1)
    item.notes.push('The file names no product for it.')
    return [item]
  }

  private assemble(identity: Identity, node: number | undefined, usages: Containment[], factor: number): Item {
    const { nodeFrames, scene } = this.drawn
    const fromWorld = node === undefined ? WORLD : compose(scaling(factor), invert(nodeFrames[node]))
    const { occurrences, placed } = this.contentsOf(node)
    const notes: string[] = []
    const used = groupedBy(usages, ({ child }) => child)
    const inside = [...new Set([...used.keys(), ...placed.keys()])].flatMap((row) => {
      const factors = (placed.get(row) ?? []).map((each) => scaleOf(compose(fromWorld, nodeFrames[each])))
      const stated = (used.get(row) ?? []).reduce((sum, each) => sum + this.quantityOf(each, notes), 0)
      if (stated > 0 && factors.length > stated)
        notes.push(
          `It lists ${stated} of ${identityOf(this.at(row)).name} but shows ${factors.length}, which are counted.`,
        )
      const quantities = factors.map((each) => [each, 1])
      if (stated > factors.length) quantities.push([factors.at(0) ?? factor, stated - factors.length])
      return quantities.flatMap(([each, quantity]) => this.componentOf(identity, row, each, quantity))
    })
    const { own, components: elsewhere } = this.partsOfOtherFiles(occurrences, fromWorld)
    const components = merged([...inside, ...elsewhere])
    const part: Item = { ...identity, occurrences: own, fromWorld, components: [], notes }
    if (components.length === 0) return { ...part, subject: this.otherDefinitionOf(own) ?? part.subject }
    // The curves of an assembly are its axes and sketches.
    if (own.some((at) => scene.shapes[scene.occurrences[at].shape].kind !== 'wireframe')) {
      const item = { ...part, isDerived: true, notes: ['This is the shape that the assembly has besides its parts.'] }
      components.unshift({ item, quantity: 1 })
    }
    const allOccurrences = (): number[] => (node === undefined ? [] : this.tree.occurrencesIn(node))
    const assembly = { ...part, occurrences: [], components, allOccurrences }
    this.heights.set(assembly, 1 + components.reduce((max, { item }) => Math.max(max, this.heights.get(item) ?? 0), 0))
    return assembly
  }

  private componentOf(whole: Identity, row: number, factor: number, quantity: number): Component[] {
    if (this.underway.has(row)) {
      const { name } = identityOf(this.at(row))
      this.notes.add(`${name} is inside itself, so its use in ${whole.name} is not counted.`)
      return []
    }
    const item = this.underway.size < MAX_DEPTH ? this.itemOf(row, factor) : undefined
    if (item && (this.heights.get(item) ?? 0) < MAX_DEPTH) return [{ item, quantity }]
    this.notes.add(`Assemblies are nested more than ${MAX_DEPTH} deep, so the quantities cannot be relied on.`)
    return []
  }

  /** A usage may stand for several pieces, or for an amount such as 2 m of cable, which counts as one. */
  private quantityOf({ relationship, child }: Containment, notes: string[]): number {
    const measure = this.at(relationship)
      .targets(/measure_with_unit$/)
      .at(0)
    if (!measure) return 1
    const [value, unit] = [measure.findNumber('measure_with_unit.value_component'), measure.targets(/unit$/).at(0)]
    const isAmount = unit?.is(/^(si|conversion_based|derived|length|mass|area|volume)_unit$/)
    if (!isAmount && value !== undefined && value > 0) return value
    const amount = value === undefined ? 'an unreadable quantity' : `${value} ${unit ? symbolOf(unit) : ''}`.trim()
    this.notes.add(`${amount} of ${identityOf(this.at(child)).name} is counted as one piece.`)
    notes.push(`It holds ${amount} of ${identityOf(this.at(child)).name}.`)
    return 1
  }

  private contentsOf(top: number | undefined): Contents {
    const contents: Contents = { occurrences: [], placed: new Map() }
    if (top === undefined) return contents
    const own = [top]
    for (const node of own) {
      for (const at of this.held.get(node) ?? []) contents.occurrences.push(at)
      for (const child of this.tree.childrenOf(node)) {
        const row = this.definitions[child]
        if (row === undefined || row === this.definitions[top]) own.push(child)
        else getOrAdd(contents.placed, row, () => []).push(child)
      }
    }
    return contents
  }

  /** Where a product stands for another file that holds several parts, those are its components. */
  private partsOfOtherFiles(occurrences: number[], fromWorld: Frame): { own: number[]; components: Component[] } {
    const { scene, origins } = this.drawn
    const pieces = groupedBy(occurrences, (at) => {
      const { otherPart, node, shape } = scene.occurrences[at]
      return otherPart && origins.has(shape)
        ? `${node} ${scene.shapes[shape].instance} ${otherPart.place} ${otherPart.name}`
        : ''
    })
    const own = pieces.get('') ?? []
    pieces.delete('')
    if (pieces.size < 2) return { own: occurrences, components: [] }
    const components = [...pieces.values()].flatMap((piece): Component | [] => {
      const first = scene.occurrences[piece[0]]
      const origin = origins.get(first.shape)
      if (!origin?.via) return []
      const { via } = origin
      const frame = itemFrameOf(first, origin.centre)
      const factor = scaleOf(compose(fromWorld, frame))
      const item = getOrAdd(this.items, `${via.path} ${origin.item.id} ${factor}`, () => {
        const subject = this.otherDefinitionOf(piece)
        return {
          ...(subject ? identityOf(subject) : { name: first.otherPart?.name ?? via.path, number: null, kind: null }),
          id: via.instance,
          occurrences: piece,
          fromWorld: compose(scaling(factor), invert(frame)),
          components: [],
          isDerived: factor !== 1,
          isElsewhere: true,
          notes: [`It is in ${via.path}.`],
        }
      })
      return { item, quantity: 1 }
    })
    return { own, components }
  }

  /** The product that these shapes have in the other file that they come from. */
  private otherDefinitionOf(occurrences: number[]): Instance | undefined {
    const { scene, origins } = this.drawn
    const origin = occurrences.length > 0 ? origins.get(scene.occurrences[occurrences[0]].shape) : undefined
    if (!origin?.via) return undefined
    const structure = getOrAdd(this.structures, origin.item.file, () => new ShapeStructure(origin.item.file))
    return origin.item
      .users(SHAPE_REPRESENTATION)
      .map((each) => structure.ownerOf(each))
      .find(Boolean)
  }
}

function isStock({ subject }: Item): boolean {
  return !!subject?.users('make_from_usage_option').some((option) => usageBy(option)?.part.row === subject.row)
}

export function identityOf(definition: Instance): Identity {
  const number = meaningfulText(productsOf(definition).at(0)?.value('product.id')) || null
  const name = productIdentityOf(definition).name || `Part #${definition.id}`
  return { id: definition.id, number, name, kind: null, subject: definition }
}
