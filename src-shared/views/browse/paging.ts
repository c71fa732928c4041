import type { Page, TreeRow, TreeStep } from '../../protocol/browsing'

export interface PageRequest {
  offset: number
  limit: number
}

/** A list whose members are made only when a page shows them. */
export interface Listing<Item> {
  length: number
  at(index: number): Item
}

export function listingOf<From, Item>(source: ArrayLike<From>, make: (from: From) => Item): Listing<Item> {
  return { length: source.length, at: (index) => make(source[index]) }
}

export function concatenated<Item>(first: Listing<Item>, second: Listing<Item>): Listing<Item> {
  return {
    length: first.length + second.length,
    at: (index) => (index < first.length ? first.at(index) : second.at(index - first.length)),
  }
}

export function pageOf<Item>(listing: Listing<Item> | null, { offset, limit }: PageRequest): Page<Item> {
  if (listing === null) return { total: 0, items: [] }
  const length = Math.max(0, Math.min(limit, listing.length - offset))
  return { total: listing.length, items: Array.from({ length }, (_, index) => listing.at(offset + index)) }
}

/** Keys hold ids and names, never rows, so that what is expanded stays so across edits. */
export interface Tree {
  /** Null when the key is not this tree's, or names something that is gone. */
  childrenOf(parent: string | null): Listing<TreeRow> | null
  /**
   * The place of each row among its siblings, from a root down to the instance. Empty when it is not there. Of several
   * places, it is the nearest to the occurrence whose steps are the rows `within`.
   */
  pathTo(row: number, within?: readonly number[]): number[]
}

export function stepsAlong(path: number[], childrenOf: Tree['childrenOf']): TreeStep[] {
  const steps: TreeStep[] = []
  for (const index of path) {
    const siblings = childrenOf(steps.at(-1)?.key ?? null)
    if (siblings === null || index < 0) return []
    const { key, childCount } = siblings.at(index)
    steps.push({ key, index, childCount })
  }
  return steps
}
