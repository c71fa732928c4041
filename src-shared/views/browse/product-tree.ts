import { getOrAdd } from '../../common/get-or-add'
import { isSheet } from '../../geometry/step/shells'
import { isSolid } from '../../geometry/step/solids'
import { isPartOfShape } from '../../geometry/step/items'
import { isTessellatedSurface } from '../../geometry/step/tessellated'
import { REPRESENTATION } from '../../model/entities/families'
import { isIfc, isPlant } from '../../model/file-kind'
import { dictionaryOf, editionOf } from '../../model/ifc/dictionary'
import { meaningfulText, nameOf } from '../../model/labels'
import type { Containment } from '../../model/structure/products'
import { NO_ROW } from '../../part21/links'
import type { InstanceLabel, TreeRow } from '../../protocol/browsing'
import { listingOf, type Listing } from './paging'
import { keyOf } from './reference-rows'
import { StructureTree } from './structure-tree'

/** The structure as a CAD viewer shows it: products, and the bodies of a part that has several. It names no record. */
export class ProductTree extends StructureTree {
  private readonly bodies = new Map<number, number[]>()
  private readonly inIfc = isIfc(this.instances.file)
  /** The solids that make up a plant item or an IFC element are one thing. */
  private readonly listsBodies = !this.inIfc && !isPlant(this.instances.file)

  override childrenOf(parent: string | null): Listing<TreeRow> | null {
    return parent === null && this.products.all.length === 0 ? this.shapeRows(NO_ROW) : super.childrenOf(parent)
  }

  /** What has no row of its own is found at its body, or else at its product. */
  override pathTo(row: number, within?: readonly number[]): number[] {
    if (this.products.all.length > 0) return super.pathTo(row, within)
    const place = this.bodiesOf(NO_ROW).indexOf(row)
    return place < 0 ? [] : [place]
  }

  /** The products that some of the instances are or describe, each once. */
  productsAmong(rows: Iterable<number>): Listing<InstanceLabel> {
    const found = new Set<number>()
    for (const row of rows) found.add(this.productAt(row) ?? NO_ROW)
    found.delete(NO_ROW)
    return listingOf([...found], (product) => {
      const { label, detail } = this.wordsFor(product)
      return { id: this.instances.file.idOf(product), name: label, type: detail }
    })
  }

  protected override wordsFor(product: number, containment?: Containment): Pick<TreeRow, 'label' | 'detail'> {
    const name = nameOf(this.instances, product)
    const detail = this.inIfc ? this.ifcKindOf(product) : this.products.detailOf(product, containment)
    return { label: name || detail || 'Unnamed', detail: name ? detail : '' }
  }

  protected override shapeRows(product: number): Listing<TreeRow> {
    const { instances } = this
    const bodies = this.bodiesOf(product)
    return {
      length: bodies.length,
      at: (index) => ({
        key: keyOf(instances, 'body', bodies[index]),
        role: 'body',
        label: meaningfulText(instances.at(bodies[index]).value('representation_item.name')) || `Body ${index + 1}`,
        detail: '',
        instance: instances.file.idOf(bodies[index]),
        childCount: 0,
      }),
    }
  }

  protected override pathInProduct(product: number, [, item]: number[]): number[] {
    const place = this.bodiesOf(product).indexOf(item)
    return place < 0 ? [] : [this.hierarchy.childrenOf(product).length + place]
  }

  /** `NO_ROW` stands for a file without products. */
  private bodiesOf(product: number): number[] {
    const { instances, products } = this
    if (product !== NO_ROW && !this.listsBodies) return []
    return getOrAdd(this.bodies, product, () => {
      const shapes = product === NO_ROW ? [...instances.rowsOf(REPRESENTATION)] : products.representationsOf(product)
      const items = shapes
        .filter((shape) => !instances.is(shape, /^constructive_geometry_representation$/))
        .flatMap((shape) => products.itemsOf(shape))
      const bodies = [...new Set(items)].filter((row) => {
        const item = instances.at(row)
        return (isSolid(item) || isSheet(item) || isTessellatedSurface(item)) && isPartOfShape(item)
      })
      return bodies.length > 1 || product === NO_ROW ? bodies : []
    })
  }

  /** `Building storey` for `IfcBuildingStorey`. */
  private ifcKindOf(product: number): string {
    const type = this.instances.typeNameOf(product)
    const spelt = dictionaryOf(editionOf(this.instances.file)).entities.get(type)?.name ?? type
    return spelt.replace(/^ifc|StandardCase$/gi, '').replace(/(?<=[a-z])[A-Z]/g, (first) => ` ${first.toLowerCase()}`)
  }
}
