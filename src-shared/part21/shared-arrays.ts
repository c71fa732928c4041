type NumberArray = Uint8Array | Uint32Array | Int32Array | Float64Array

export interface ArrayKind<Values extends NumberArray> {
  new (buffer: SharedArrayBuffer, byteOffset?: number, length?: number): Values
  BYTES_PER_ELEMENT: number
}

const WORD_BYTES = 8
/** Small enough to stay in the processor's cache. */
const STAGED_BYTES = 1 << 16

/** How much larger than asked for a spare buffer may be. */
export const SPARE_SLACK_BYTES = 1 << 17

/**
 * Buffers that no array has used, and whose pages a host has touched in advance. Most of the time of a copy into
 * new memory goes on the system's handing out of pages.
 */
export const spareBuffers: SharedArrayBuffer[] = []

/** Zeroed, and in memory that worker threads share without a copy. */
export function sharedArray<Values extends NumberArray>(kind: ArrayKind<Values>, length: number): Values {
  const size = length * kind.BYTES_PER_ELEMENT
  return new kind(takeSpare(spareBuffers, size) ?? new SharedArrayBuffer(size), 0, length)
}

export function takeSpare(spares: SharedArrayBuffer[], size: number): SharedArrayBuffer | undefined {
  const at = spares.findIndex(({ byteLength }) => byteLength >= size && byteLength <= size + SPARE_SLACK_BYTES)
  return at < 0 ? undefined : spares.splice(at, 1)[0]
}

export function joined<Values extends NumberArray>(kind: ArrayKind<Values>, ...pieces: ArrayLike<number>[]): Values {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  const whole = sharedArray(kind, length)
  let at = 0
  for (const piece of pieces) {
    if (piece instanceof kind && piece.byteLength > STAGED_BYTES) copyBytes(piece, whole.subarray(at))
    else whole.set(piece, at)
    at += piece.length
  }
  return whole
}

/** With `fresh` in place of the values from `start` up to `end`. The same array, if that changes nothing. */
export function spliced<Values extends NumberArray>(
  kind: ArrayKind<Values>,
  values: Values,
  start: number,
  end: number,
  fresh: ArrayLike<number>,
): Values {
  let same = fresh.length === end - start ? 0 : -1
  while (same >= 0 && same < fresh.length && fresh[same] === values[start + same]) same++
  return same === fresh.length ? values : joined(kind, values.subarray(0, start), fresh, values.subarray(end))
}

/** As `spliced`, for ascending offsets, of which those after `end` move by `shift`. */
export function splicedOffsets(
  offsets: Uint32Array,
  start: number,
  end: number,
  fresh: ArrayLike<number>,
  shift: number,
): Uint32Array {
  if (shift === 0) return spliced(Uint32Array, offsets, start, end, fresh)
  const moved = joined(Uint32Array, offsets.subarray(0, start), fresh, offsets.subarray(end))
  for (let at = start + fresh.length; at < moved.length; at++) moved[at] += shift
  return moved
}

export function grown<Values extends NumberArray>(kind: ArrayKind<Values>, values: Values, length: number): Values {
  const larger = sharedArray(kind, length)
  larger.set(values)
  return larger
}

/**
 * V8 copies shared memory a byte at a time, unless both sides are aligned alike. Realigning in private memory on the
 * way is three times as fast.
 */
function copyBytes(source: NumberArray, target: NumberArray): void {
  const [from, to] = [source, target].map((each) => new Uint8Array(each.buffer, each.byteOffset, each.byteLength))
  const [fromPhase, toPhase] = [from.byteOffset % WORD_BYTES, to.byteOffset % WORD_BYTES]
  if (fromPhase === toPhase) return to.set(from)
  const stage = new Uint8Array(STAGED_BYTES + WORD_BYTES)
  for (let at = 0; at < from.length; at += STAGED_BYTES) {
    const chunk = from.subarray(at, at + STAGED_BYTES)
    stage.set(chunk, fromPhase)
    stage.copyWithin(toPhase, fromPhase, fromPhase + chunk.length)
    to.set(stage.subarray(toPhase, toPhase + chunk.length), at)
  }
}
