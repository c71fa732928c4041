import { unzipSync, zipSync } from 'fflate'
import { joined } from './shared-arrays'

/** Signatures, sizes and the offsets of fields in the zip format's records. */
const END = { signature: 0x06054b50, size: 22, count: 10, directory: 16 }
const LISTING = { size: 46, flags: 8, nameLength: 28, extraLength: 30, commentLength: 32, local: 42 }
const LOCAL = { size: 30, flags: 6, nameLength: 26, extraLength: 28 }
/** Flags, method, time, checksum and the two sizes, which a listing and a local header both have. */
const DESCRIPTION_SIZE = 20
const UTF_8_NAME_FLAG = 0x800
const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 }
const IN_ZIP64_FIELD = 0xffffffff

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** In the order of the archive's directory. */
export function entryNames(archive: Uint8Array): string[] {
  const names: string[] = []
  unzipSync(archive, { filter: ({ name }) => names.push(name) < 0 })
  return names
}

/** Other entries keep their bytes, order, dates and attributes, all of which unzipping and zipping again would lose. */
export function withEntry(archive: Uint8Array, name: string, content: Uint8Array): Uint8Array {
  const view = viewOf(archive)
  const layout = layoutOf(view)
  if (!layout) return zipSync({ ...unzipSync(archive), [name]: content })
  const { end, directory, listings } = layout
  const localOf = (listing: number): number => view.getUint32(listing + LISTING.local, true)
  const listing = listings[entryNames(archive).lastIndexOf(name)]
  const local = localOf(listing)
  const next = listings.map(localOf).reduce((least, at) => (at > local ? Math.min(least, at) : least), directory)
  const { description, data } = compressed(content)
  description[1] |= archive[listing + LISTING.flags + 1] & (UTF_8_NAME_FLAG >> 8)

  const dataStart = dataOffset(view, local)
  const result = joined(Uint8Array, archive.subarray(0, dataStart), data, archive.subarray(next))
  const [patched, growth] = [viewOf(result), dataStart + data.length - next]
  result.set(description, local + LOCAL.flags)
  result.set(description, listing + growth + LISTING.flags)
  for (const other of listings) {
    if (localOf(other) > local) patched.setUint32(other + growth + LISTING.local, localOf(other) + growth, true)
  }
  patched.setUint32(end + growth + END.directory, directory + growth, true)
  return result
}

/** Null for a Zip64 archive. */
function layoutOf(view: DataView): { end: number; directory: number; listings: number[] } | null {
  let end = view.byteLength - END.size
  while (view.getUint32(end, true) !== END.signature) end--
  if (view.getUint32(end - ZIP64_LOCATOR.size, true) === ZIP64_LOCATOR.signature) return null
  const directory = view.getUint32(end + END.directory, true)
  const listings: number[] = []
  for (let at = directory; listings.length < view.getUint16(end + END.count, true);) {
    if (view.getUint32(at + LISTING.local, true) === IN_ZIP64_FIELD) return null
    listings.push(at)
    const lengths = [LISTING.nameLength, LISTING.extraLength, LISTING.commentLength]
    at += lengths.reduce((sum, field) => sum + view.getUint16(at + field, true), LISTING.size)
  }
  return { end, directory, listings }
}

function dataOffset(view: DataView, local: number): number {
  const lengthAt = (field: number): number => view.getUint16(local + field, true)
  return local + LOCAL.size + lengthAt(LOCAL.nameLength) + lengthAt(LOCAL.extraLength)
}

function compressed(content: Uint8Array): { description: Uint8Array; data: Uint8Array } {
  const alone = zipSync({ content })
  const view = viewOf(alone)
  return {
    description: alone.slice(LOCAL.flags, LOCAL.flags + DESCRIPTION_SIZE),
    data: alone.subarray(dataOffset(view, 0), view.getUint32(alone.length - END.size + END.directory, true)),
  }
}
