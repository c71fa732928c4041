import { compose, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { ORIGIN } from '../../common/vector'
import { isSameTurn, type Axes } from './motion'
import type { Product } from './revision'

export const MAX_DEPTH = 200
const MAX_PLACES = 16

interface Placed {
  /** The first few places that it has in the model. */
  frames: Frame[]
  /** Whether it is turned the same way in all of them, those that are not listed included. */
  liesOneWay: boolean
  /** How many of it the model has. */
  count: number
}

const NOWHERE: Placed = { frames: [], liesOneWay: false, count: 0 }

/** Where the products of one file are in the model, without expanding its assemblies. */
export class Uses {
  private readonly uses = new Map<Product, { whole: Product; frame: Frame | null; quantity: number }[]>()
  private readonly placed = new Map<Product, Placed>()

  constructor(products: Product[]) {
    for (const whole of products)
      for (const { product, frame, quantity } of whole.occurrences)
        getOrAdd(this.uses, product, () => []).push({ whole, frame, quantity })
  }

  isTop(product: Product): boolean {
    return !this.uses.has(product)
  }

  countOf(product: Product | undefined): number {
    return product ? this.placedOf(product, 0).count : 0
  }

  framesOf(product: Product): Frame[] {
    return this.placedOf(product, 0).frames
  }

  /** The model's, if the product lies the same way wherever it is used. */
  axesOf(product: Product): Axes {
    const { frames, liesOneWay } = this.placedOf(product, 0)
    return liesOneWay ? { frame: { ...frames[0], origin: ORIGIN } } : { frame: WORLD, owner: product.label }
  }

  private placedOf(product: Product, depth: number): Placed {
    const [known, uses] = [this.placed.get(product), this.uses.get(product)]
    if (!uses) return { frames: [WORLD], liesOneWay: true, count: 1 }
    if (known || depth > MAX_DEPTH) return known ?? NOWHERE
    // An assembly may hold itself.
    this.placed.set(product, NOWHERE)
    const placed: Placed = { frames: [], liesOneWay: true, count: 0 }
    for (const { whole, frame, quantity } of uses) {
      const outer = this.placedOf(whole, depth + 1)
      const frames = frame
        ? outer.frames.slice(0, Math.max(1, MAX_PLACES - placed.frames.length)).map((each) => compose(each, frame))
        : []
      if (placed.frames.length < MAX_PLACES) placed.frames.push(...frames)
      placed.count += outer.count * quantity
      placed.liesOneWay &&= outer.liesOneWay && frames.length > 0 && isSameTurn(frames[0], placed.frames[0])
    }
    this.placed.set(product, placed)
    return placed
  }
}
