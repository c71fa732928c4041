import { strFromU8, zipSync } from 'fflate'
import { joined } from '../shared-arrays'
import { crc32, inflate, refuseExpansion } from './inflate'

/** Signatures, sizes and the offsets of fields in the zip format's records. */
const END = { signature: 0x06054b50, size: 22, count: 10, directory: 16 }
const LISTING = {
  signature: 0x02014b50,
  size: 46,
  flags: 8,
  method: 10,
  crc: 16,
  storedSize: 20,
  fullSize: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  local: 42,
}
const LOCAL = { size: 30, flags: 6, nameLength: 26, extraLength: 28 }
const UTF_8_NAME_FLAG = 0x800
const ENCRYPTED_FLAG = 1
const METHOD = { stored: 0, deflated: 8 }
const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20, end: 8 }
const ZIP64_END = { count: 32, directory: 48 }
const ZIP64_EXTRA = 1
const IN_ZIP64_FIELD = 0xffffffff
const MAX_COMMENT_LENGTH = 0xffff

/** An entry is only ever read into memory, so its name is no path, whatever it looks like. */
export interface ZipEntry {
  name: string
  /** Where its listing in the directory and its local header begin. */
  listing: number
  local: number
  storedSize: number
  fullSize: number
}

interface ZipDirectory {
  start: number
  /** Where the closing record begins. */
  end: number
  isZip64: boolean
  entries: ZipEntry[]
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** fflate does not say where an entry lies, and would take as much memory as the entry claims to need. */
export function directoryOf(archive: Uint8Array): ZipDirectory {
  const view = viewOf(archive)
  const end = closingRecordOf(view)
  const locator = end - ZIP64_LOCATOR.size
  const hasZip64End = locator >= 0 && view.getUint32(locator, true) === ZIP64_LOCATOR.signature
  const end64 = hasZip64End ? wide(view, locator + ZIP64_LOCATOR.end) : 0
  const count = hasZip64End ? wide(view, end64 + ZIP64_END.count) : view.getUint16(end + END.count, true)
  const start = hasZip64End ? wide(view, end64 + ZIP64_END.directory) : view.getUint32(end + END.directory, true)
  const entries: ZipEntry[] = []
  let isZip64 = hasZip64End
  for (let at = start; entries.length < count;) {
    if (view.getUint32(at, true) !== LISTING.signature) throw new Error('its directory is broken')
    entries.push(entryAt(archive, at))
    isZip64 ||= view.getUint32(at + LISTING.local, true) === IN_ZIP64_FIELD
    const lengths = [LISTING.nameLength, LISTING.extraLength, LISTING.commentLength]
    at += lengths.reduce((sum, field) => sum + view.getUint16(at + field, true), LISTING.size)
  }
  return { start, end, isZip64, entries }
}

/** It is checked against the directory, since a local header leaves its figures out where a data descriptor follows. */
export function contentOf(archive: Uint8Array, entry: ZipEntry): Uint8Array {
  const { name, listing, fullSize } = entry
  const content = uncheckedContentOf(archive, entry)
  if (content.length !== fullSize) throw new Error(`${name} has ${content.length} bytes where ${fullSize} are recorded`)
  if (crc32(content) !== viewOf(archive).getUint32(listing + LISTING.crc, true)) {
    throw new Error(`${name} does not have the CRC-32 that is recorded`)
  }
  return content
}

function uncheckedContentOf(archive: Uint8Array, { name, listing, local, storedSize, fullSize }: ZipEntry): Uint8Array {
  const view = viewOf(archive)
  if (view.getUint16(listing + LISTING.flags, true) & ENCRYPTED_FLAG) throw new Error(`${name} is encrypted`)
  const start = dataOffset(view, local)
  if (start + storedSize > archive.length) throw new Error(`${name} runs past its end`)
  const data = archive.subarray(start, start + storedSize)
  const method = view.getUint16(listing + LISTING.method, true)
  if (method === METHOD.deflated) return inflate(data, fullSize)
  if (method === METHOD.stored) return data
  throw new Error(`${name} is compressed by method ${method}, not by deflate`)
}

function dataOffset(view: DataView, local: number): number {
  const lengthAt = (field: number): number => view.getUint16(local + field, true)
  return local + LOCAL.size + lengthAt(LOCAL.nameLength) + lengthAt(LOCAL.extraLength)
}

function closingRecordOf(view: DataView): number {
  const last = view.byteLength - END.size
  for (let at = last; at >= Math.max(0, last - MAX_COMMENT_LENGTH); at--) {
    if (view.getUint32(at, true) === END.signature) return at
  }
  throw new Error('it has no directory')
}

function entryAt(archive: Uint8Array, listing: number): ZipEntry {
  const view = viewOf(archive)
  const short = (at: number): number => view.getUint16(at, true)
  const nameEnd = listing + LISTING.size + short(listing + LISTING.nameLength)
  const isLatin1 = !(short(listing + LISTING.flags) & UTF_8_NAME_FLAG)
  const name = strFromU8(archive.slice(listing + LISTING.size, nameEnd), isLatin1)

  // The numbers that do not fit their fields follow each other in the Zip64 extra field, in this order.
  const extraEnd = nameEnd + short(listing + LISTING.extraLength)
  let extra = nameEnd
  while (extra + 4 <= extraEnd && short(extra) !== ZIP64_EXTRA) extra += 4 + short(extra + 2)
  let taken = 0
  const [fullSize, storedSize, local] = [LISTING.fullSize, LISTING.storedSize, LISTING.local].map((field) => {
    const narrow = view.getUint32(listing + field, true)
    return narrow === IN_ZIP64_FIELD && extra < extraEnd ? wide(view, extra + 4 + 8 * taken++) : narrow
  })
  return { name, listing, local, storedSize, fullSize }
}

function wide(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true))
}

/** Flags, method, time, checksum and the two sizes, which a listing and a local header both have. */
const DESCRIPTION_SIZE = 20

/** Other entries keep their bytes, order, dates and attributes, all of which unzipping and zipping again would lose. */
export function withEntry(archive: Uint8Array, name: string, content: Uint8Array): Uint8Array {
  const { start: directory, end, isZip64, entries } = directoryOf(archive)
  const replaced = entries.findLast((entry) => entry.name === name)
  if (isZip64 || !replaced) return zipSync({ ...contentsOf(archive, entries), [name]: content })
  const { listing, local } = replaced
  const later = entries.filter((other) => other.local > local)
  const next = later.reduce((min, other) => Math.min(min, other.local), directory)
  const { description, data } = compressed(content)
  description[1] |= archive[listing + LISTING.flags + 1] & (UTF_8_NAME_FLAG >> 8)

  const dataStart = dataOffset(viewOf(archive), local)
  const result = joined(Uint8Array, archive.subarray(0, dataStart), data, archive.subarray(next))
  const [patched, growth] = [viewOf(result), dataStart + data.length - next]
  result.set(description, local + LOCAL.flags)
  result.set(description, listing + growth + LISTING.flags)
  for (const other of later) patched.setUint32(other.listing + growth + LISTING.local, other.local + growth, true)
  patched.setUint32(end + growth + END.directory, directory + growth, true)
  return result
}

function contentsOf(archive: Uint8Array, entries: ZipEntry[]): Record<string, Uint8Array> {
  let total = 0
  return Object.fromEntries(
    entries.map((entry) => {
      const content = contentOf(archive, entry)
      refuseExpansion(archive.length, (total += content.length))
      return [entry.name, content]
    }),
  )
}

function compressed(content: Uint8Array): { description: Uint8Array; data: Uint8Array } {
  const alone = zipSync({ content })
  const view = viewOf(alone)
  return {
    description: alone.slice(LOCAL.flags, LOCAL.flags + DESCRIPTION_SIZE),
    data: alone.subarray(dataOffset(view, 0), view.getUint32(alone.length - END.size + END.directory, true)),
  }
}
