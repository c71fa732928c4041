import { FlateErrorCode, Gunzip, Inflate, ZipPassThrough } from 'fflate'
import { fileTooLarge, FREE_EXPANSION, MAX_FILE_BYTES, MAX_EXPANSION, limitError } from '../../common/limits'
import { isBlank, isPadding } from '../bytes'
import { grown, sharedArray } from '../shared-arrays'

/** One slice can give a thousand times its size before the limits are looked at. */
const SLICE = 1 << 15
/** fflate keeps and copies again all input that has given no output yet. */
const MAX_IDLE_INPUT_LENGTH = 1 << 21
const GZIP = { shortest: 18, sizeField: 4, trailer: 8 }

/** Each member ends in a trailer, with the CRC-32 and the size of its content (RFC 1952, 2.3.1). */
export function gunzip(stored: Uint8Array): Uint8Array {
  if (stored.length < GZIP.shortest) throw new Error('unexpected EOF')
  const declaredSize = stored.subarray(-GZIP.sizeField).reduceRight((size, byte) => size * 256 + byte, 0)
  const stream = new Gunzip()
  const output = new Output(stored, declaredSize)
  let memberStart = 0
  const checkMember = (firstPlace: number, lastPlace: number): void => {
    const trailer = trailerOf(output.bytes.subarray(memberStart))
    memberStart = output.bytes.length
    for (let at = firstPlace; at <= lastPlace; at++) if (trailer.every((byte, n) => stored[at + n] === byte)) return
    throw new Error('its content does not have the CRC-32 and size that it records')
  }
  stream.onmember = (start) => checkMember(start - GZIP.trailer, start - GZIP.trailer)
  try {
    output.fillFrom(stream)
  } catch (error) {
    // Zeros that pad a gzip file to a whole block are taken for the header of a further member.
    if (output.bytes.length === 0 || declaredSize !== 0 || !isBadHeader(error)) throw error
  }
  // Padding may follow the last trailer, whose own bytes may look like padding.
  const end = stored.findLastIndex((byte) => !isPadding(byte) && !isBlank(byte)) + 1
  checkMember(end - GZIP.trailer, end + GZIP.trailer)
  return output.bytes
}

function trailerOf(content: Uint8Array): Uint8Array {
  const trailer = new DataView(new ArrayBuffer(GZIP.trailer))
  trailer.setUint32(0, crc32(content), true)
  trailer.setUint32(GZIP.trailer - GZIP.sizeField, content.length, true)
  return new Uint8Array(trailer.buffer)
}

export function inflate(deflated: Uint8Array, declaredSize: number): Uint8Array {
  const output = new Output(deflated, declaredSize)
  output.fillFrom(new Inflate())
  return output.bytes
}

export function refuseExpansion(from: number, to: number): void {
  if (to > MAX_FILE_BYTES) throw fileTooLarge()
  if (to > mostFrom(from)) throw limitError(`The archive expands more than ${MAX_EXPANSION} to 1`)
}

function mostFrom(compressedSize: number): number {
  return Math.min(FREE_EXPANSION + compressedSize * MAX_EXPANSION, MAX_FILE_BYTES)
}

/** What an input expands to, within the limits. */
class Output {
  private room: Uint8Array
  private written = 0

  /** The declared size may lie, so it is only a first guess at the room that is needed. Untouched room costs nothing. */
  constructor(
    private readonly input: Uint8Array,
    declaredSize: number,
  ) {
    this.room = sharedArray(Uint8Array, Math.min(declaredSize, mostFrom(input.length)))
  }

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.written)
  }

  fillFrom(stream: Gunzip | Inflate): void {
    const { input } = this
    let [read, readAtLastOutput] = [0, 0]
    stream.ondata = (chunk) => {
      const needed = this.written + chunk.length
      refuseExpansion(read, needed)
      if (needed > this.room.length) this.room = grown(Uint8Array, this.room, Math.min(needed * 2, MAX_FILE_BYTES))
      this.room.set(chunk, this.written)
      this.written = needed
      if (chunk.length > 0) readAtLastOutput = read
    }
    while (read < input.length) {
      if (read - readAtLastOutput > MAX_IDLE_INPUT_LENGTH) throw new Error('it holds data that gives nothing')
      const slice = input.subarray(read, read + SLICE)
      read += slice.length
      stream.push(slice, read === input.length)
    }
  }
}

function isBadHeader(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === FlateErrorCode.InvalidHeader
}

/** fflate verifies no CRC-32, and computes one only for a zip entry that it is asked to write. */
export function crc32(bytes: Uint8Array): number {
  const entry = new ZipPassThrough('')
  entry.ondata = () => undefined
  entry.push(bytes, true)
  return entry.crc >>> 0
}
