import { UserError } from '../../common/user-error'

const MAX_BYTES = 2 ** 31 - 1

/** Gathers a file piece by piece, since a large model would overflow one string. */
export class Chunks {
  length = 0
  private readonly pieces: Uint8Array[] = []

  add(piece: ArrayBufferView): void {
    this.length += piece.byteLength
    if (this.length > MAX_BYTES) throw new UserError('too-large', 'The model is over 2 GB in this format.')
    this.pieces.push(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength))
  }

  append(other: Chunks): void {
    for (const piece of other.pieces) this.add(piece)
  }

  join(): Uint8Array {
    const bytes = new Uint8Array(this.length)
    let offset = 0
    for (const piece of this.pieces) {
      bytes.set(piece, offset)
      offset += piece.length
    }
    return bytes
  }
}
