type NumberArray = Uint8Array | Uint32Array | Int32Array | Float64Array

interface ArrayKind<Values extends NumberArray> {
  new (buffer: SharedArrayBuffer): Values
  BYTES_PER_ELEMENT: number
}

/** Zeroed, and in memory that worker threads share without a copy. */
export function sharedArray<Values extends NumberArray>(kind: ArrayKind<Values>, length: number): Values {
  return new kind(new SharedArrayBuffer(length * kind.BYTES_PER_ELEMENT))
}

export function joined<Values extends NumberArray>(kind: ArrayKind<Values>, ...pieces: ArrayLike<number>[]): Values {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  const whole = sharedArray(kind, length)
  let at = 0
  for (const piece of pieces) {
    whole.set(piece, at)
    at += piece.length
  }
  return whole
}

export function grown<Values extends NumberArray>(kind: ArrayKind<Values>, values: Values, length: number): Values {
  const larger = sharedArray(kind, length)
  larger.set(values)
  return larger
}
