import { crc32 } from 'node:zlib'
import { decode, encode } from '@msgpack/msgpack'
import { UserError } from '@shared/common/user-error'
import type { ByteEdit } from '@shared/part21/rescan'
import { z } from 'zod'

const FORMAT = 1
/** A frame starts with the length and the CRC-32 of its payload. */
const FRAME_HEAD = 8

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array)
const archive = z.union([
  z.object({ kind: z.literal('gzip') }),
  z.object({ kind: z.literal('zip'), entry: z.string(), original: bytes }),
])
const header = z.object({
  path: z.string().nullable(),
  name: z.string(),
  /** The file's stamp when it held the text that the edits start from. */
  stamp: z.string().nullable(),
  language: z.enum(['part21', 'express']),
  encoding: z.string(),
  draftKey: z.string().optional(),
  container: z.object({
    archive: archive.nullable(),
    utf16: z.enum(['utf-16le', 'utf-16be']).nullable(),
    flaws: z.object({ oddByte: z.int().nullable() }).optional(),
  }),
})
const entry = z.array(z.array(z.object({ start: z.int(), end: z.int(), bytes })))

export type JournalHeader = z.infer<typeof header>

export interface JournalContents {
  header: JournalHeader
  base: Uint8Array
  /** Each applies to the text that the one before it left. */
  runs: ByteEdit[][]
}

export function openingFrames(fields: JournalHeader, base: Uint8Array): Uint8Array[] {
  return [...frameOf(encode({ format: FORMAT, ...fields }, { ignoreUndefined: true })), ...frameOf(base)]
}

export function entryFrame(runs: ByteEdit[][]): Uint8Array {
  return Buffer.concat(frameOf(encode(runs)))
}

/** Reads up to the first entry that is torn. Null if the journal was cut off before it held any edit. */
export function parseJournal(stored: Buffer): JournalContents | null {
  const { payloads, damaged } = framesIn(stored)
  const fields = payloads.length > 0 ? decode(payloads[0]) : { format: FORMAT }
  if (z.object({ format: z.int() }).parse(fields).format !== FORMAT) {
    throw new UserError('newer-journal', 'A newer version of Stepbench wrote it.')
  }
  if (payloads.length < 2 && damaged) throw new UserError('damaged-journal', 'It is damaged.')
  if (payloads.length < 3) return null
  const runs = payloads.slice(2).flatMap((payload) => entry.parse(decode(payload)))
  return { header: header.parse(fields), base: payloads[1], runs }
}

function frameOf(payload: Uint8Array): Uint8Array[] {
  const head = Buffer.alloc(FRAME_HEAD)
  head.writeUInt32LE(payload.length, 0)
  head.writeUInt32LE(checksumOf(payload), 4)
  return [head, payload]
}

/** Not started at zero, or the zeros that a power cut can leave would pass for empty frames. */
function checksumOf(payload: Uint8Array): number {
  return payload.length === 0 ? 1 : crc32(payload, 1)
}

function framesIn(stored: Buffer): { payloads: Buffer[]; damaged: boolean } {
  const payloads: Buffer[] = []
  for (let at = 0; at + FRAME_HEAD <= stored.length;) {
    const end = at + FRAME_HEAD + stored.readUInt32LE(at)
    if (end > stored.length) break
    const payload = stored.subarray(at + FRAME_HEAD, end)
    if (checksumOf(payload) !== stored.readUInt32LE(at + 4)) return { payloads, damaged: true }
    payloads.push(payload)
    at = end
  }
  return { payloads, damaged: false }
}
