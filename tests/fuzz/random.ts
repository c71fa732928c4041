/** Seeded, so that a case can be made again from its number alone (xorshift, Marsaglia 2003). */
export class Random {
  private state: number

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1
    for (let turn = 0; turn < 8; turn++) this.below(1)
  }

  below(limit: number) {
    this.state ^= this.state << 13
    this.state ^= this.state >>> 17
    this.state ^= this.state << 5
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit)
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)]
  }
}
