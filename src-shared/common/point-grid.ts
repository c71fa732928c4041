import { getOrAdd } from './get-or-add'
import { distance, type Vec3 } from './vector'

/** In millimetres. Smaller cells would be numbered past what a double holds. */
const MIN_CELL = 1e-6

/** Finds the items whose points lie within a fixed reach of a point. */
export class PointGrid<Item> {
  private readonly cells = new Map<number, { point: Vec3; item: Item }[]>()
  /** Over twice the reach, so that a search covers at most two cells along each axis, whatever the rounding. */
  private readonly size: number

  constructor(private readonly reach: number) {
    this.size = Math.max(2.01 * reach, MIN_CELL)
  }

  add(point: Vec3, item: Item): void {
    const [x, y, z] = point
    getOrAdd(this.cells, hashOf(this.cellOf(x), this.cellOf(y), this.cellOf(z)), () => []).push({ point, item })
  }

  *near(point: Vec3): Iterable<Item> {
    const [xs, ys, zs] = point.map((value) => {
      const [first, last] = [this.cellOf(value - this.reach), this.cellOf(value + this.reach)]
      return first === last ? [first] : [first, last]
    })
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs)
          for (const other of this.cells.get(hashOf(x, y, z)) ?? [])
            if (distance(other.point, point) <= this.reach) yield other.item
      }
    }
  }

  private cellOf(value: number): number {
    return Math.floor(value / this.size)
  }
}

/** Cells that touch never share one. What others add to it is too far away to be found. */
function hashOf(x: number, y: number, z: number): number {
  return (Math.imul(x, 73_856_093) + Math.imul(y, 19_349_663) + Math.imul(z, 83_492_791)) & 0x3fffffff
}
