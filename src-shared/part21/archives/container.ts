import { gzipSync } from 'fflate'
import { messageOf, UserError } from '../../common/user-error'
import { detectUtf16, fromUtf16, toUtf16, type Utf16, type Utf16Flaws } from '../encodings/utf16'
import { gunzip } from './inflate'
import { contentOf, directoryOf, withEntry, type ZipEntry } from './zip'

/** What stands between the bytes on disk and the text that the readers scan. Saving puts it back. */
export interface Container {
  archive: { kind: 'gzip' } | { kind: 'zip'; entry: string; original: Uint8Array } | null
  /** UTF-16 is held as UTF-8 while the file is open. */
  utf16: Utf16 | null
  flaws?: Utf16Flaws
}

const DATA_ENTRY = /\.(stp|step|p21|ifc|spf)$/i
/** Edition 3 names the root of an archive. */
const ROOT_ENTRY = 'ISO-10303.p21'

export function unpack(stored: Uint8Array): { bytes: Uint8Array; container: Container } {
  const { bytes, archive } = extract(stored)
  const utf16 = detectUtf16(bytes)
  if (!utf16) return { bytes, container: { archive, utf16 } }
  const { bytes: text, flaws } = fromUtf16(bytes, utf16)
  return { bytes: text, container: { archive, utf16, ...(flaws && { flaws }) } }
}

export function pack(text: Uint8Array, { archive, utf16, flaws }: Container): Uint8Array {
  const bytes = utf16 ? toUtf16(text, utf16, flaws) : text
  if (archive === null) return bytes
  if (archive.kind === 'gzip') return gzipSync(bytes)
  try {
    return withEntry(archive.original, archive.entry, bytes)
  } catch (error) {
    if (error instanceof UserError) throw error
    throw new UserError(
      'damaged-archive',
      `The zip archive cannot be packed again (${messageOf(error)}). Save the file under a name that ends in .stp or .ifc.`,
    )
  }
}

function extract(stored: Uint8Array): { bytes: Uint8Array; archive: Container['archive'] } {
  const isGzip = stored[0] === 0x1f && stored[1] === 0x8b
  const isZip = stored[0] === 0x50 && stored[1] === 0x4b && stored[2] < 9 && stored[3] < 9
  try {
    if (isGzip) return { bytes: gunzip(stored), archive: { kind: 'gzip' } }
    if (!isZip) return { bytes: stored, archive: null }
    const entry = chooseEntry(stored)
    return { bytes: contentOf(stored, entry), archive: { kind: 'zip', entry: entry.name, original: stored } }
  } catch (error) {
    if (error instanceof UserError) throw error
    const kind = isGzip ? 'gzip' : 'zip'
    throw new UserError('damaged-archive', `It is a ${kind} archive that is damaged or cut off (${messageOf(error)}).`)
  }
}

function chooseEntry(archive: Uint8Array): ZipEntry {
  const files = directoryOf(archive).entries.filter(({ name }) => !name.endsWith('/') && !name.startsWith('__MACOSX/'))
  const root = files.findLast(({ name }) => name === ROOT_ENTRY)
  if (root) return root
  const candidates = files.length === 1 ? files : files.filter(({ name }) => DATA_ENTRY.test(name))
  if (candidates.length === 1) return candidates[0]
  const holds =
    candidates.length === 0 ? 'no STEP or IFC file' : `${candidates.length} STEP or IFC files. Extract the one you want`
  throw new UserError('ambiguous-archive', `It is a zip archive that holds ${holds}.`)
}
