import { groupedBy } from '../../common/grouped'
import { isIfc } from '../file-kind'
import type { Instances } from '../instances'
import { ifcProducts } from './ifc-products'
import type { Containment, Products } from './products'
import { stepProducts } from './step-products'

export function productsIn(instances: Instances): Products {
  return isIfc(instances.file) ? ifcProducts(instances) : stepProducts(instances)
}

/** Products as a forest in which every one can be reached, even where the file's structure has cycles. */
export class ProductHierarchy {
  readonly mainRoots: number[]
  /** Roots that stand apart from the main ones. Empty when there are no main ones to stand apart from. */
  readonly looseRoots: number[]
  private readonly byParent: Map<number, Containment[]>
  /** The containment by which each product is first reached from a root; null for a root. */
  private readonly reachedBy = new Map<number, Containment | null>()

  constructor(products: Products) {
    this.byParent = groupedBy(products.containments, ({ parent }) => parent)
    const parents = new Map(products.containments.map(({ child, parent }) => [child, parent]))
    const roots = products.all.filter((product) => !parents.has(product))
    for (const root of roots) this.reach(root)
    // What is left is in or below a cycle, which has no top. The first member that is met twice serves as its root.
    for (let { parent } of products.containments) {
      if (this.reachedBy.has(parent)) continue
      for (const met = new Set<number>(); !met.has(parent); parent = parents.get(parent) ?? parent) met.add(parent)
      roots.push(parent)
      this.reach(parent)
    }
    const isMain = (root: number): boolean => products.isMainRoot(root, this.byParent.has(root))
    const hasMain = roots.some(isMain)
    this.mainRoots = hasMain ? roots.filter(isMain) : roots
    this.looseRoots = hasMain ? roots.filter((root) => !isMain(root)) : []
  }

  has(product: number): boolean {
    return this.reachedBy.has(product)
  }

  childrenOf(product: number): Containment[] {
    return this.byParent.get(product) ?? []
  }

  /** Places among siblings from the top down. The loose roots are under one row that follows the main ones. */
  pathTo(product: number): number[] {
    const upwards: number[] = []
    let top = product
    for (let step = this.reachedBy.get(top); step; step = this.reachedBy.get(top)) {
      upwards.push(this.childrenOf(step.parent).indexOf(step))
      top = step.parent
    }
    const place = this.mainRoots.indexOf(top)
    return [...(place >= 0 ? [place] : [this.mainRoots.length, this.looseRoots.indexOf(top)]), ...upwards.reverse()]
  }

  private reach(root: number): void {
    this.reachedBy.set(root, null)
    const queue = [root]
    for (const parent of queue) {
      for (const containment of this.childrenOf(parent)) {
        if (this.reachedBy.has(containment.child)) continue
        this.reachedBy.set(containment.child, containment)
        queue.push(containment.child)
      }
    }
  }
}
