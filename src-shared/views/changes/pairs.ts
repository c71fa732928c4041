import { groupedBy } from '../../common/grouped'
import { PointGrid } from '../../common/point-grid'
import { distance, type Vec3 } from '../../common/vector'
import type { Both } from './revision'

/** Pairing the nearest costs the product of the numbers left on each side. */
const MAX_TRIES = 250_000

/** Empty or undefined for an item that has no such key. */
type Key<Item> = (item: Item, side: 0 | 1) => string | number | undefined

/** Pairs the items of two files step by step. Each step sees only what is left, and gives the pairs that it made. */
export class Pairs<Item> {
  readonly all: Both<Item>[] = []
  readonly afterOf = new Map<Item, Item>()
  readonly beforeOf = new Map<Item, Item>()

  constructor(
    public removed: Item[],
    public added: Item[],
  ) {}

  /** Those that are alone with their key in both files. */
  byUnique(keyOf: Key<Item>): Both<Item>[] {
    return this.byUniqueIf(keyOf, () => true)
  }

  /** Those that are alone with their key, and `fit`. */
  byUniqueIf(keyOf: Key<Item>, fit: (...pair: Both<Item>) => boolean): Both<Item>[] {
    const alone = this.groups(keyOf).filter(([old, now]) => old.length + now.length === 2)
    return this.take(alone.map(([old, now]) => [old[0], now[0]] as const).filter((pair) => fit(...pair)))
  }

  /** Those with the same key, in their order. */
  by(keyOf: Key<Item>): Both<Item>[] {
    return this.take(
      this.groups(keyOf).flatMap(([old, now]) => old.slice(0, now.length).map((item, at) => [item, now[at]] as const)),
    )
  }

  /** Those whose points are within `reach` and that `fit`. */
  at(
    pointOf: (item: Item, side: 0 | 1) => Vec3 | undefined,
    reach: number,
    fit: (...pair: Both<Item>) => boolean,
  ): Both<Item>[] {
    if (this.removed.length === 0) return []
    const grid = new PointGrid<Item>(reach)
    for (const item of this.added) {
      const point = pointOf(item, 1)
      if (point) grid.add(point, item)
    }
    const taken = new Set<Item>()
    return this.take(
      this.removed.flatMap((old): Both<Item>[] => {
        const point = pointOf(old, 0)
        for (const now of point ? grid.near(point) : []) {
          if (taken.has(now) || !fit(old, now)) continue
          taken.add(now)
          return [[old, now]]
        }
        return []
      }),
    )
  }

  /** Those that `fit`, the nearest first. Pairs nothing where too many are left. */
  nearest(pointOf: (item: Item, side: 0 | 1) => Vec3, fit: (...pair: Both<Item>) => boolean): Both<Item>[] {
    if (this.removed.length * this.added.length > MAX_TRIES) return []
    const candidates = this.removed
      .flatMap((old) =>
        this.added
          .filter((now) => fit(old, now))
          .map((now) => ({ old, now, gap: distance(pointOf(old, 0), pointOf(now, 1)) })),
      )
      .sort((a, b) => a.gap - b.gap)
    const taken = new Set<Item>()
    return this.take(
      candidates.flatMap(({ old, now }): Both<Item>[] => {
        if (taken.has(old) || taken.has(now)) return []
        taken.add(old).add(now)
        return [[old, now]]
      }),
    )
  }

  take(pairs: Both<Item>[]): Both<Item>[] {
    if (pairs.length === 0) return pairs
    for (const pair of pairs) {
      this.all.push(pair)
      this.afterOf.set(pair[0], pair[1])
      this.beforeOf.set(pair[1], pair[0])
    }
    this.removed = this.removed.filter((item) => !this.afterOf.has(item))
    this.added = this.added.filter((item) => !this.beforeOf.has(item))
    return pairs
  }

  /** What is left on both sides, by key. */
  groups(keyOf: Key<Item>): Both<Item[]>[] {
    if (this.removed.length === 0 || this.added.length === 0) return []
    const later = groupedBy(this.added, (item) => keyOf(item, 1))
    return [...groupedBy(this.removed, (item) => keyOf(item, 0))].flatMap(([key, old]): Both<Item[]>[] => {
      const now = key === undefined || key === '' ? undefined : later.get(key)
      return now ? [[old, now]] : []
    })
  }
}
