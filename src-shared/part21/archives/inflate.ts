import { FlateErrorCode, Gunzip, Inflate } from 'fflate'
import { fileTooLarge, FREE_EXPANSION, LARGEST_EXPANSION, LARGEST_FILE, pastLimit } from '../../common/limits'
import { grown, sharedArray } from '../shared-arrays'

/** One slice can give a thousand times its size before the limits are looked at. */
const SLICE = 1 << 15
/** fflate keeps and copies again all input that has given no output yet. */
const LONGEST_IDLE_INPUT = 1 << 21
const GZIP = { shortest: 18, sizeField: 4 }

export function gunzip(stored: Uint8Array): Uint8Array {
  if (stored.length < GZIP.shortest) throw new Error('unexpected EOF')
  const declaredSize = stored.subarray(-GZIP.sizeField).reduceRight((size, byte) => size * 256 + byte, 0)
  return expand(new Gunzip(), stored, declaredSize)
}

export function inflate(deflated: Uint8Array, declaredSize: number): Uint8Array {
  return expand(new Inflate(), deflated, declaredSize)
}

export function refuseExpansion(from: number, to: number): void {
  if (to > LARGEST_FILE) throw fileTooLarge()
  if (to > mostFrom(from)) throw pastLimit(`The archive expands more than ${LARGEST_EXPANSION} to 1`)
}

function mostFrom(compressedSize: number): number {
  return Math.min(FREE_EXPANSION + compressedSize * LARGEST_EXPANSION, LARGEST_FILE)
}

/** The declared size may lie, so it is only a first guess at the room that is needed. Untouched room costs nothing. */
function expand(stream: Gunzip | Inflate, input: Uint8Array, declaredSize: number): Uint8Array {
  let output: Uint8Array = sharedArray(Uint8Array, Math.min(declaredSize, mostFrom(input.length)))
  let [read, written, readAtLastOutput] = [0, 0, 0]
  stream.ondata = (chunk) => {
    const needed = written + chunk.length
    refuseExpansion(read, needed)
    if (needed > output.length) output = grown(Uint8Array, output, Math.min(needed * 2, LARGEST_FILE))
    output.set(chunk, written)
    written = needed
    if (chunk.length > 0) readAtLastOutput = read
  }
  try {
    while (read < input.length) {
      if (read - readAtLastOutput > LONGEST_IDLE_INPUT) throw new Error('it holds data that gives nothing')
      const slice = input.subarray(read, read + SLICE)
      read += slice.length
      stream.push(slice, read === input.length)
    }
  } catch (error) {
    // Zeros that pad a gzip file to a whole block are taken for the header of a further member.
    const isPadding = written > 0 && declaredSize === 0 && isBadHeader(error)
    if (!isPadding) throw error
  }
  return output.subarray(0, written)
}

function isBadHeader(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === FlateErrorCode.InvalidHeader
}
