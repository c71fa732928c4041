import type { ByteEdit } from '@shared/part21/rescan'

/** A stretch of the edited text. `origin` is its offset in the first text, or null if it was inserted. */
interface Piece {
  bytes: Uint8Array
  origin: number | null
}

/** The edits of `base` that do what all the runs do in turn. No version in between is built, so size costs nothing. */
export function netEdits(base: Uint8Array, runs: readonly ByteEdit[][]): ByteEdit[] {
  const pieces = runs.reduce<Piece[]>(editedPieces, [{ bytes: base, origin: 0 }])
  const edits: ByteEdit[] = []
  let inserted: Uint8Array[] = []
  let start = 0
  for (const { bytes, origin } of [...pieces, { bytes: new Uint8Array(), origin: base.length }]) {
    if (origin === null) inserted.push(bytes)
    else {
      if (origin > start || inserted.length > 0) edits.push({ start, end: origin, bytes: Buffer.concat(inserted) })
      inserted = []
      start = origin + bytes.length
    }
  }
  return edits
}

function editedPieces(pieces: Piece[], edits: readonly ByteEdit[]): Piece[] {
  const result: Piece[] = []
  let [index, pieceStart, at] = [0, 0, 0]
  const advance = (target: number, keep: boolean): void => {
    while (at < target && index < pieces.length) {
      const piece = pieces[index]
      const [from, to] = [at - pieceStart, Math.min(piece.bytes.length, target - pieceStart)]
      if (keep && to > from) result.push(partOf(piece, from, to))
      at = pieceStart + to
      if (to === piece.bytes.length) [index, pieceStart] = [index + 1, at]
    }
  }
  for (const { start, end, bytes } of edits) {
    advance(start, true)
    if (bytes.length > 0) result.push({ bytes, origin: null })
    advance(end, false)
  }
  advance(Infinity, true)
  return result
}

function partOf(piece: Piece, from: number, to: number): Piece {
  if (to - from === piece.bytes.length) return piece
  return { bytes: piece.bytes.subarray(from, to), origin: piece.origin === null ? null : piece.origin + from }
}
