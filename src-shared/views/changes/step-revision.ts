import { compose, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { ORIGIN } from '../../common/vector'
import { counted } from '../../common/wording'
import { Appearances } from '../../geometry/scene/appearance'
import { readContents, type Component, type Contents } from '../../geometry/scene/contents'
import { Shapes, type MeshedItem } from '../../geometry/scene/shapes'
import type { GeometryReader } from '../../geometry/step/reader'
import { DEFAULT_TOLERANCE } from '../../geometry/tolerance'
import { PRODUCT_SHAPE } from '../../model/entities/families'
import { isPlant } from '../../model/file-kind'
import type { Instance } from '../../model/instance'
import { Instances } from '../../model/instances'
import { meaningfulText } from '../../model/labels'
import { productsOf, subjectOf } from '../../model/structure/definitions'
import type { Containment, Products } from '../../model/structure/products'
import { SHAPE_LINK, ShapeStructure } from '../../model/structure/shapes'
import { stepProducts } from '../../model/structure/step-products'
import type { UnitOverride } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { StepFacts } from './step-facts'
import { MAX_DEPTH } from './uses'
import { bareProduct, withClass, type Occurrence, type Product, type Revision } from './revision'

/** Maps of maps multiply. */
const MAX_PLACINGS = 1_000_000
const USAGE = /usage|^product_definition_relationship$/

/** Lets the scene's reader list the items of a representation without meshing them. */
class UnmeshedShapes extends Shapes {
  override mesh(): MeshedItem {
    return { shape: 0, centre: ORIGIN }
  }

  override meshTogether(_read: GeometryReader, _holder: Instance, members: Instance[]): { left: Instance[] } {
    return { left: members }
  }
}

export function stepRevision(file: ExchangeFile, unit: UnitOverride | undefined, tick: () => void): Revision {
  return new StepReader(file, unit, tick).read()
}

/** Assemblies keep their structure. The items of a plant each get their place in the model. */
class StepReader {
  private readonly instances: Instances
  private readonly hierarchy: Products
  private readonly structure: ShapeStructure
  private readonly shapes: Shapes
  private readonly appearances: Appearances
  private readonly facts: StepFacts
  private readonly inPlant: boolean
  private readonly products = new Map<number, Product>()
  private readonly contents = new Map<number, Contents>()
  private readonly holders = new Map<Product, Instance[][]>()
  private readonly owners = new Map<Instance[], Product[]>()
  private placings = 0

  constructor(
    private readonly file: ExchangeFile,
    unit: UnitOverride | undefined,
    private readonly tick: () => void,
  ) {
    // Without the schema, so that the sentences do not depend on which schemas are installed.
    this.instances = new Instances(file, null)
    this.hierarchy = stepProducts(this.instances)
    this.structure = new ShapeStructure(file)
    this.shapes = new UnmeshedShapes(file, DEFAULT_TOLERANCE, tick, undefined, unit)
    this.appearances = new Appearances(file, false)
    this.facts = new StepFacts(file, this.appearances)
    this.inPlant = isPlant(file)
  }

  read(): Revision {
    const { file, hierarchy, structure, products } = this
    for (const row of hierarchy.all) products.set(row, this.productAt(this.instances.at(row)))
    let loose: Product | undefined
    const gathered = new Set<string>()
    for (const start of structure.starts()) {
      const owners = this.ownersOf(start)
      // These are reached through what places them.
      if ((this.inPlant || owners.length === 0) && this.contents.has(start.row)) continue
      if (owners.length === 0) loose ??= { ...bareProduct(start, ''), label: 'the model', class: 'loose' }
      for (const product of owners.length > 0 ? owners : loose ? [loose] : []) {
        const key = `${product.instance.row} ${structure.groupOf(start)[0].row}`
        if (gathered.size < gathered.add(key).size)
          this.gather(product, { representation: start, frame: WORLD, placedBy: [] }, [])
      }
    }
    if (loose) products.set(loose.instance.row, loose)
    for (const [parent, usages] of groupedBy(hierarchy.containments, (each) => each.parent))
      this.addUsages(parent, usages)
    const faults = [
      ...this.shapes.findings.map(
        ({ instance, message }) => `#${instance} cannot be placed (${message.replace(/^.*? not drawn: |\.$/g, '')})`,
      ),
      ...(this.placings > MAX_PLACINGS ? [`only the first ${counted(MAX_PLACINGS, 'placed shape')} are compared`] : []),
    ]
    return { products: [...products.values()], productFor: (id) => this.productFor(file.rowOf(id)), faults }
  }

  private productFor(row: number): Product | undefined {
    return row < 0 ? undefined : this.products.get(this.hierarchy.productFor(row) ?? row)
  }

  /** Several products may share one shape. */
  private ownersOf(representation: Instance): Product[] {
    const group = this.structure.groupOf(representation)
    return getOrAdd(this.owners, group, () => {
      const shapes = group.flatMap((member) => member.users(SHAPE_LINK)).flatMap((link) => link.targets(PRODUCT_SHAPE))
      const subjects = shapes.flatMap((shape) => subjectOf(shape) ?? []).filter((each) => !each.is(USAGE))
      return [...new Set(subjects.flatMap(({ row }) => this.productFor(row) ?? []))]
    })
  }

  /** Undefined where it is only a part of the shape that places it. */
  private partPlacedBy({ representation, placedBy }: Component): Product | undefined {
    const owners = this.ownersOf(representation)
    if (owners.length === 1) return owners[0]
    const usage = placedBy.at(1)
    return owners.length > 1 && usage ? this.productFor(usage.row) : undefined
  }

  private productAt(definition: Instance): Product {
    const record = productsOf(definition).at(0)
    // A line or a system carries its own tag.
    const own = definition.is(/_system$|_line_/) ? meaningfulText(definition.value('product_definition.id')) : ''
    const number = own || meaningfulText(record?.value('product.id'))
    const name = own || meaningfulText(record?.value('product.name')) || number
    const product: Product = {
      ...bareProduct(definition, name),
      number,
      facts: () => this.facts.of(product, this.holders.get(product) ?? []),
    }
    if (!this.inPlant) return product
    const kind = this.hierarchy.detailOf(definition.row).toLowerCase()
    return Object.assign(product, { class: definition.typeName, label: withClass(kind, number || product.label) })
  }

  /** Adds to a product what a representation holds. `way` is the representations that lead to it. */
  private gather(product: Product, { representation, frame, placedBy }: Component, way: number[]): void {
    if (way.includes(representation.row) || way.length > MAX_DEPTH || ++this.placings > MAX_PLACINGS) return
    for (const member of this.structure.groupOf(representation)) {
      const read = (): Contents =>
        readContents(
          member,
          this.structure,
          { shapes: this.shapes, appearances: this.appearances },
          this.tick,
          () => undefined,
        )
      const { drawn, components } = getOrAdd(this.contents, member.row, read)
      const { units } = this.shapes.readerFor(member)
      const axes = drawn.some((each) => each.frame !== WORLD) ? member.targets('axis2_placement_3d') : []
      for (const { holders, frame: own } of drawn) {
        product.bodies.push({ item: holders[0], units, frame: compose(frame, own), placedBy: [...placedBy, ...axes] })
        getOrAdd(this.holders, product, () => []).push(holders)
      }
      for (const component of components) {
        const part = this.partPlacedBy(component) ?? product
        const inner = {
          ...component,
          frame: compose(frame, component.frame),
          placedBy: [...placedBy, ...placementsIn(component)],
        }
        if (part !== product && !this.inPlant)
          product.occurrences.push(
            this.occurrence(component.placedBy.at(-1) ?? member, part, inner.frame, inner.placedBy),
          )
        else this.gather(part, inner, [...way, representation.row])
      }
    }
    if (this.inPlant && product.bodies.length > 0) product.frame = WORLD
  }

  private occurrence(instance: Instance, product: Product, frame: Frame | null, placedBy: Instance[]): Occurrence {
    const isUsage = instance.is(USAGE)
    const name = isUsage
      ? this.hierarchy.detailOf(product.instance.row, { parent: 0, child: 0, relationship: instance.row })
      : ''
    const measure = instance.is(/^quantified_/) ? instance.targets(/measure_with_unit$/).at(0) : undefined
    return {
      instance,
      product,
      name,
      frame,
      placedBy,
      quantity: measure?.findNumber('measure_with_unit.value_component') ?? 1,
    }
  }

  private addUsages(parent: number, usages: Containment[]): void {
    const whole = this.products.get(parent)
    if (!whole) return
    const placed = new Set(whole.occurrences.map(({ instance }) => instance.row))
    const stated = new Set(usages.map(({ relationship }) => relationship))
    // A mapped item does not name its usage.
    const unnamed = groupedBy(
      whole.occurrences.filter(({ instance }) => !stated.has(instance.row)).reverse(),
      ({ product }) => product,
    )
    for (const { child, relationship } of usages) {
      const [part, usage] = [this.products.get(child), this.instances.at(relationship)]
      if (!part || placed.has(relationship)) continue
      if (this.inPlant) {
        part.holder ??= { product: whole, by: [usage] }
        continue
      }
      const mapped = unnamed.get(part)?.pop()
      const occurrence = this.occurrence(usage, part, mapped?.frame ?? null, mapped?.placedBy ?? [])
      if (mapped) Object.assign(mapped, occurrence)
      else whole.occurrences.push(occurrence)
    }
  }
}

/** The records that hold the numbers of a placing. */
function placementsIn({ placedBy: [placing] }: Component): Instance[] {
  return placing.targets(/transformation|placement/).filter((each) => !each.is(/relationship/))
}
