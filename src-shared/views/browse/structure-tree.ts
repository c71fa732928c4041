import { counted } from '../../common/wording'
import { ASSEMBLY_USAGE } from '../../model/entities/families'
import type { Instances } from '../../model/instances'
import { labelOf, nameOf } from '../../model/labels'
import { ProductHierarchy, productsIn } from '../../model/structure/hierarchy'
import type { Containment, Products } from '../../model/structure/products'
import { NO_ROW } from '../../part21/links'
import type { InstanceLabel, Page, TreeRow } from '../../protocol/browsing'
import { concatenated, listingOf, type Listing, type Tree } from './paging'
import { instanceRow, keyOf, rowOfKey } from './reference-rows'

const LOOSE_KEY = 'group:loose'
/** How many instances to look through for the shape that holds one. */
const MAX_VISITED = 20_000
const SHAPE_WORDS: [entity: RegExp, words: string][] = [
  [/^constructive_geometry_representation$/, 'Construction geometry'],
  [/(brep|csg)_shape_representation$/, 'Solid shape'],
  [/surface_shape_representation$/, 'Surfaces'],
  [/wireframe_(shape_)?representation$/, 'Curves'],
  [/^tessellated_shape_representation/, 'Mesh'],
]

/** Products within products, then each one's shape representations, then their items. */
export class StructureTree implements Tree {
  protected readonly products: Products
  protected readonly hierarchy: ProductHierarchy
  private owners?: Map<number, number>

  constructor(protected readonly instances: Instances) {
    this.products = productsIn(instances)
    this.hierarchy = new ProductHierarchy(this.products)
  }

  childrenOf(parent: string | null): Listing<TreeRow> | null {
    const { instances, products, hierarchy } = this
    if (parent === null) return concatenated(this.rootRows(hierarchy.mainRoots), this.looseGroupRow())
    if (parent === LOOSE_KEY) return this.rootRows(hierarchy.looseRoots)
    const shape = rowOfKey(instances, 'shape', parent)
    if (shape !== NO_ROW) return listingOf(products.itemsOf(shape), (item) => instanceRow(instances, item))
    const product = rowOfKey(instances, 'product', parent)
    if (product === NO_ROW) return null
    return concatenated(
      listingOf(hierarchy.childrenOf(product), (containment) => this.productRow(containment.child, containment)),
      this.shapeRows(product),
    )
  }

  pathTo(row: number, within: readonly number[] = []): number[] {
    const product = this.productAt(row)
    return product === undefined ? this.pathInShape(row, within) : this.pathToProduct(product, within, row)
  }

  /** The main roots come first. */
  firstProducts(max: number): Page<InstanceLabel> {
    const { all } = this.products
    const first = new Set([...this.hierarchy.mainRoots.slice(0, max), ...all.slice(0, max)])
    return { total: all.length, items: [...first].slice(0, max).map((product) => labelOf(this.instances, product)) }
  }

  /** The product that an instance is or describes. */
  protected productAt(row: number): number | undefined {
    const product = this.hierarchy.has(row) ? row : this.products.productFor(row)
    return product !== undefined && this.hierarchy.has(product) ? product : undefined
  }

  protected wordsFor(product: number, containment?: Containment): Pick<TreeRow, 'label' | 'detail'> {
    const label = nameOf(this.instances, product) || `#${this.instances.file.idOf(product)}`
    return { label, detail: this.products.detailOf(product, containment) }
  }

  /** They follow the products that it holds. */
  protected shapeRows(product: number): Listing<TreeRow> {
    return listingOf(this.products.representationsOf(product), (representation) => this.shapeRow(representation))
  }

  /** `rows` lead from one of its representations down to an instance. */
  protected pathInProduct(product: number, rows: number[]): number[] {
    const { instances, products, hierarchy } = this
    return rows.map((row, depth) => {
      if (depth === 0) return hierarchy.childrenOf(product).length + products.representationsOf(product).indexOf(row)
      return (depth === 1 ? products.itemsOf(rows[0]) : instances.targetsOf(rows[depth - 1])).indexOf(row)
    })
  }

  /** A usage that is itself the `target` goes before those of the occurrence. */
  private pathToProduct(product: number, within: readonly number[], target = NO_ROW): number[] {
    if (within.length === 0 && !this.isUsage(target)) return this.hierarchy.pathTo(product)
    const steps = new Set(within)
    const preferred = ({ relationship, child }: Containment): number => {
      if (!this.isUsage(relationship)) return Number(steps.has(child))
      return relationship === target ? 2 : Number(steps.has(relationship))
    }
    return this.hierarchy.pathVia(product, preferred, steps)
  }

  private isUsage(row: number): boolean {
    return row !== NO_ROW && this.instances.is(row, ASSEMBLY_USAGE)
  }

  /** Climbs from a solid, a face or a point to the nearest shape of a product that holds it. */
  private pathInShape(target: number, within: readonly number[]): number[] {
    // IFC elements share their geometry through mapped items, of which the occurrence's own are to be taken.
    const element = within.findLast((row) => this.hierarchy.has(row) || this.isUsage(row))
    const ownShapes = element === undefined || this.isUsage(element) ? [] : this.products.representationsOf(element)
    const own = new Set([...ownShapes, ...ownShapes.flatMap((shape) => this.products.itemsOf(shape))])
    const below = new Map([[target, NO_ROW]])
    for (const [row, child] of below) {
      const holdsAsItem = (): boolean => child === NO_ROW || this.products.itemsOf(row).includes(child)
      const owner = this.ownerOf(row)
      if (owner !== undefined && holdsAsItem()) {
        const rows: number[] = []
        for (let at = row; at !== NO_ROW; at = below.get(at) ?? NO_ROW) rows.push(at)
        return [...this.pathToProduct(owner, within), ...this.pathInProduct(owner, rows)]
      }
      if (owner !== undefined || this.hierarchy.has(row)) continue
      const users = this.instances.file.usersOf(row)
      const ownUsers = own.size > 0 ? users.filter((user) => own.has(user)) : []
      for (const user of ownUsers.length > 0 ? ownUsers : users) {
        if (below.size >= MAX_VISITED) break
        if (!below.has(user)) below.set(user, row)
      }
    }
    return []
  }

  private ownerOf(representation: number): number | undefined {
    if (!this.owners) {
      this.owners = new Map()
      for (const product of this.products.all.toReversed()) {
        for (const owned of this.products.representationsOf(product)) this.owners.set(owned, product)
      }
    }
    return this.owners.get(representation)
  }

  private rootRows(roots: number[]): Listing<TreeRow> {
    return listingOf(roots, (root) => this.productRow(root))
  }

  private looseGroupRow(): Listing<TreeRow> {
    const childCount = this.hierarchy.looseRoots.length
    const detail = counted(childCount, 'item')
    const row: TreeRow = { key: LOOSE_KEY, role: 'group', label: this.products.looseTitle, detail, childCount }
    return { length: Math.min(childCount, 1), at: () => row }
  }

  private productRow(product: number, containment?: Containment): TreeRow {
    const { instances } = this
    const { label, detail } = this.wordsFor(product, containment)
    return {
      key: keyOf(instances, 'product', product),
      role: 'product',
      label,
      detail: detail === label ? '' : detail,
      instance: instances.file.idOf(product),
      ...(containment &&
        this.isUsage(containment.relationship) && { usage: instances.file.idOf(containment.relationship) }),
      childCount: this.hierarchy.childrenOf(product).length + this.shapeRows(product).length,
    }
  }

  private shapeRow(representation: number): TreeRow {
    const record = instanceRow(this.instances, representation)
    return {
      ...record,
      label: SHAPE_WORDS.find(([entity]) => this.instances.is(representation, entity))?.[1] ?? 'Shape',
      detail: `${record.label} ${record.detail}`.trim(),
      key: keyOf(this.instances, 'shape', representation),
      childCount: this.products.itemsOf(representation).length,
    }
  }
}
