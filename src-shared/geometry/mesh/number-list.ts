/** In numbers. A list with more room than this is not used again, so that one huge mesh does not stay in memory. */
const MAX_KEPT_ROOM = 1 << 18
const FIRST_ROOM = 96
const NO_ROOM = new Float64Array()
const spare: Float64Array[] = []

/** Numbers in a buffer that is handed on to the next list. Growing an array for each of 100,000 shapes took a third of the time. */
export class NumberList {
  length = 0
  values: Float64Array = NO_ROOM

  get view(): Float64Array {
    return this.values.subarray(0, this.length)
  }

  add(a: number, b: number, c: number): void {
    const at = this.length
    if (at === this.values.length) this.grow()
    const { values } = this
    values[at] = a
    values[at + 1] = b
    values[at + 2] = c
    this.length = at + 3
  }

  toArray(): number[] {
    const all: number[] = []
    for (let at = 0; at < this.length; at++) all.push(this.values[at])
    return all
  }

  /** Empties it. No `view` of it may be used afterwards. */
  release(): void {
    if (this.values.length > 0 && this.values.length <= MAX_KEPT_ROOM) spare.push(this.values)
    this.values = NO_ROOM
    this.length = 0
  }

  private grow(): void {
    const full = this.values
    this.values = (full.length === 0 && spare.pop()) || new Float64Array(Math.max(FIRST_ROOM, 2 * full.length))
    this.values.set(full)
  }
}
