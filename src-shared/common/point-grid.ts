import { getOrAdd } from './get-or-add'
import { distance, type Vec3 } from './vector'

/** In millimetres. Smaller cells would be numbered past what a double holds. */
const MIN_CELL = 1e-6

/** Finds the items whose points lie within a fixed reach of a point. */
export class PointGrid<Item> {
  private readonly cells = new Map<string, { point: Vec3; item: Item }[]>()
  /** Over twice the reach, so that a search covers at most two cells along each axis, whatever the rounding. */
  private readonly size: number

  constructor(private readonly reach: number) {
    this.size = Math.max(2.01 * reach, MIN_CELL)
  }

  add(point: Vec3, item: Item): void {
    getOrAdd(this.cells, point.map((value) => Math.floor(value / this.size)).join(), () => []).push({ point, item })
  }

  *near(point: Vec3): Iterable<Item> {
    const { reach, size } = this
    const [xs, ys, zs] = point.map(
      (value) => new Set([Math.floor((value - reach) / size), Math.floor((value + reach) / size)]),
    )
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs)
          for (const other of this.cells.get(`${x},${y},${z}`) ?? [])
            if (distance(other.point, point) <= reach) yield other.item
      }
    }
  }
}
