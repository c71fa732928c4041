import { getOrAdd } from '../../common/get-or-add'
import { counted } from '../../common/wording'
import { NO_ROW } from '../../part21/links'
import { isIfc, isPlant } from '../file-kind'
import type { Instances } from '../instances'
import { nameOf } from '../labels'
import { productsIn } from './hierarchy'
import type { Products } from './products'

/** How many records one search looks through, and how many instances are searched from for one answer. */
const MAX_VISITED = 5000
const MAX_STARTS = 20
/** From a link to a property, to a feature, to the shape of a product. */
const MAX_STEPS_DOWN = 3

const STYLED = /styled_?item$|annotation_\w*occurrence$/

interface Search {
  /** Rows of products. */
  found: Set<number>
  /** How many more records may be looked at. */
  budget: number
}

/** Says which parts, elements or components an instance belongs to. It needs no schema. */
export class Belonging {
  private readonly products: Products
  private readonly isProduct: Set<number>
  private readonly byRepresentation = new Map<number, number[]>()
  private assemblies?: Set<number>

  constructor(private readonly instances: Instances) {
    this.products = productsIn(instances)
    this.isProduct = new Set(this.products.all)
    for (const product of this.products.all)
      for (const row of this.products.representationsOf(product))
        getOrAdd(this.byRepresentation, row, () => []).push(product)
  }

  /** `In part 'bolt'`, or `Shared by part 'bolt' and 2 others`. Undefined for what belongs to none. */
  describe(ids: readonly number[]): string | undefined {
    const found = new Set<number>()
    let isCut = ids.length > MAX_STARTS
    for (const id of ids.slice(0, MAX_STARTS)) {
      const search = this.search(this.instances.file.rowOf(id))
      for (const product of search.found) found.add(product)
      isCut ||= search.budget <= 0
    }
    if (found.size === 0) return undefined
    isCut &&= found.size < this.isProduct.size
    const [first] = found
    const name = this.nameOf(first)
    if (found.size === 1) return `In ${name}${isCut ? ', and perhaps others' : ''}`
    const others = `${isCut ? 'at least ' : ''}${counted(found.size - 1, 'other')}`
    return `${ids.length > 1 ? 'In' : 'Shared by'} ${name} and ${others}`
  }

  /** The rows of the products that a row belongs to. Of one that very many share, only the nearest. */
  productsOf(row: number): number[] {
    return [...this.search(row).found]
  }

  /** What a product is made of is found among its users. What describes one, such as a property, refers to it. */
  private search(start: number): Search {
    const search: Search = { found: new Set(), budget: MAX_VISITED }
    if (start === NO_ROW) return search
    const levels = this.climb(start, search)
    for (const level of levels) {
      if (search.found.size > 0) break
      search.budget = Math.max(search.budget, MAX_VISITED)
      this.descend(level, search)
    }
    return search
  }

  /** Follows users up to the products. Gives the records on the way, nearest first. */
  private climb(start: number, search: Search): number[][] {
    const { file } = this.instances
    const seen = new Set([start])
    const levels = [[start]]
    for (const level of levels) {
      const next: number[] = []
      for (const row of level) {
        if (this.claim(row, search)) continue
        const users = Array.from(file.usersOf(row).subarray(0, Math.max(0, search.budget)))
        search.budget -= users.length
        // A storey's placement is its own, though those of its elements are relative to it.
        const holders = users.filter((user) => this.isProduct.has(user))
        for (const user of holders.length > 0 ? holders : users) if (seen.size < seen.add(user).size) next.push(user)
      }
      if (next.length > 0) levels.push(next)
    }
    return levels
  }

  private descend(starts: number[], search: Search): void {
    const { instances } = this
    let level = starts
    for (let step = 0; step < MAX_STEPS_DOWN && search.found.size === 0; step++) {
      const next = new Set<number>()
      for (const row of level) {
        if (search.budget-- <= 0) return
        const item = instances.is(row, STYLED) ? this.styledBy(row) : undefined
        if (item !== undefined) this.climb(item, search)
        for (const target of instances.targetsOf(row)) if (!this.claim(target, search)) next.add(target)
      }
      level = [...next]
    }
  }

  private styledBy(row: number): number | undefined {
    return this.instances.targetsOf(row).find((target) => !this.instances.is(target, /style/))
  }

  /** Whether the record stands for products, which are then found. */
  private claim(row: number, { found }: Search): boolean {
    const own = this.isProduct.has(row) ? row : this.products.productFor(row)
    const products = own !== undefined && this.isProduct.has(own) ? [own] : (this.byRepresentation.get(row) ?? [])
    for (const product of products) found.add(product)
    return products.length > 0
  }

  private nameOf(product: number): string {
    const { instances, products } = this
    const { file } = instances
    const name = nameOf(instances, product)
    const isAssembly = (): boolean =>
      (this.assemblies ??= new Set(products.containments.map(({ parent }) => parent))).has(product)
    const kind = isIfc(file) || isPlant(file) ? products.detailOf(product) : isAssembly() ? 'assembly' : 'part'
    return `${kind || 'item'} ${name ? `'${name}'` : `#${file.idOf(product)}`}`
  }
}
