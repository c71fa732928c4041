/** Some rows of a file. Unlike a Set, it can hold every row of the largest file, and off the heap. */
export class RowSet {
  readonly size: number
  private readonly flags: Uint8Array

  /** `rows` ascend, without repeats. */
  constructor(readonly rows: readonly number[]) {
    this.size = rows.length
    this.flags = new Uint8Array((rows.at(-1) ?? -1) + 1)
    for (const row of rows) this.flags[row] = 1
  }

  has(row: number): boolean {
    return row < this.flags.length && this.flags[row] === 1
  }
}
