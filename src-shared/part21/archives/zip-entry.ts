import { zipSync } from 'fflate'
import { refuseExpansion } from './inflate'
import { joined } from '../shared-arrays'
import {
  contentOf,
  dataOffset,
  directoryOf,
  END,
  LISTING,
  LOCAL,
  UTF_8_NAME_FLAG,
  viewOf,
  type ZipEntry,
} from './zip-directory'

/** Flags, method, time, checksum and the two sizes, which a listing and a local header both have. */
const DESCRIPTION_SIZE = 20

/** Other entries keep their bytes, order, dates and attributes, all of which unzipping and zipping again would lose. */
export function withEntry(archive: Uint8Array, name: string, content: Uint8Array): Uint8Array {
  const { start: directory, end, isZip64, entries } = directoryOf(archive)
  const replaced = entries.findLast((entry) => entry.name === name)
  if (isZip64 || !replaced) return zipSync({ ...contentsOf(archive, entries), [name]: content })
  const { listing, local } = replaced
  const later = entries.filter((other) => other.local > local)
  const next = later.reduce((least, other) => Math.min(least, other.local), directory)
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
