const ONES = 0x01010101
const HIGH_BITS = 0x80808080 | 0

/** Reads bytes four at a time, the first in the lowest bits. Names and fractions are most of a file, and are long. */
export class Words {
  private readonly view: DataView
  private readonly last: number

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.last = bytes.length - 4
  }

  /** Zero where fewer than four bytes are left. */
  at(offset: number): number {
    return offset <= this.last ? this.view.getInt32(offset, true) : 0
  }

  /** May stop short within the last three bytes. */
  digitsEnd(from: number): number {
    for (let at = from; ; at += 4) {
      const values = this.at(at) ^ (0x30 * ONES)
      // A value above 9 carries into its high bit, if that is not set already.
      const others = (values | (values + 0x76 * ONES)) & HIGH_BITS
      if (others !== 0) return at + bytesBefore(others)
    }
  }
}

/** Sets the high bit of the first byte that is below `0` in ASCII, and of no earlier one. Brackets and blanks are. */
export function punctuationIn(word: number): number {
  return (word - 0x30 * ONES) & ~word & HIGH_BITS
}

/** How many bytes come before the first whose high bit is set. */
export function bytesBefore(flags: number): number {
  return (31 - Math.clz32(flags & (~flags + 1))) >> 3
}
