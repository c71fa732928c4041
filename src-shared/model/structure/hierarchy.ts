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
  private byChild?: Map<number, Containment[]>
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

  /** The same, through those containments and from the root that are `preferred`, where a product has several places. */
  pathVia(product: number, preferred: (containment: Containment) => number, roots: ReadonlySet<number>): number[] {
    this.byChild ??= groupedBy([...this.byParent.values()].flat(), ({ child }) => child)
    // For all that hold the product, the first step of a shortest way down to it.
    const towards = new Map<number, Containment | null>([[product, null]])
    for (const below of towards.keys())
      for (const step of this.byChild.get(below) ?? []) if (!towards.has(step.parent)) towards.set(step.parent, step)
    const root = [...roots].find((each) => towards.has(each) && this.reachedBy.get(each) === null)
    let at = root ?? this.rootOf(product)
    const path = this.pathTo(at)
    const taken = new Set<Containment>()
    for (let step = towards.get(at); step; step = towards.get(at)) {
      const children = this.childrenOf(at)
      let best = 0
      for (const other of children) {
        if (!towards.has(other.child) || taken.has(other) || preferred(other) <= best) continue
        step = other
        best = preferred(other)
      }
      // In a cycle, a preferred step would be taken for ever.
      taken.add(step)
      path.push(children.indexOf(step))
      at = step.child
    }
    return path
  }

  private rootOf(product: number): number {
    let top = product
    for (let step = this.reachedBy.get(top); step; step = this.reachedBy.get(top)) top = step.parent
    return top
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
