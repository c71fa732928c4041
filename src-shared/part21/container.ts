import { gunzipSync, gzipSync, unzipSync, zipSync } from 'fflate'
import { messageOf, UserError } from '../common/user-error'
import { byteOrderMarkLength } from './bytes'
import { decodeText, UTF_8 } from './encoding'

type Utf16 = 'utf-16le' | 'utf-16be'

/** What stands between the bytes on disk and the text that the readers scan. Saving puts it back. */
export interface Container {
  archive: { kind: 'gzip' } | { kind: 'zip'; entry: string; original: Uint8Array } | null
  /** UTF-16 is held as UTF-8 while the file is open. */
  utf16: Utf16 | null
}

const DATA_ENTRY = /\.(stp|step|p21|ifc|spf)$/i
/** Edition 3 names the root of an archive. */
const ROOT_ENTRY = 'ISO-10303.p21'

export function unpack(stored: Uint8Array): { bytes: Uint8Array; container: Container } {
  const { bytes, archive } = extract(stored)
  const utf16 = detectUtf16(bytes)
  return { bytes: utf16 ? new TextEncoder().encode(decodeText(bytes, utf16)) : bytes, container: { archive, utf16 } }
}

export function pack(text: Uint8Array, { archive, utf16 }: Container): Uint8Array {
  const bytes = utf16 ? encodeUtf16(decodeText(text, UTF_8), utf16) : text
  if (archive === null) return bytes
  return archive.kind === 'gzip' ? gzipSync(bytes) : zipSync({ ...unzipSync(archive.original), [archive.entry]: bytes })
}

function extract(stored: Uint8Array): { bytes: Uint8Array; archive: Container['archive'] } {
  const isGzip = stored[0] === 0x1f && stored[1] === 0x8b
  const isZip = stored[0] === 0x50 && stored[1] === 0x4b && stored[2] < 9 && stored[3] < 9
  try {
    if (isGzip) return { bytes: gunzipSync(stored), archive: { kind: 'gzip' } }
    if (!isZip) return { bytes: stored, archive: null }
    const entry = chooseEntry(stored)
    const bytes = unzipSync(stored, { filter: ({ name }) => name === entry })[entry]
    return { bytes, archive: { kind: 'zip', entry, original: stored } }
  } catch (error) {
    if (error instanceof UserError) throw error
    const kind = isGzip ? 'gzip' : 'zip'
    throw new UserError('damaged-archive', `It is a ${kind} archive that is damaged or cut off (${messageOf(error)}).`)
  }
}

function chooseEntry(archive: Uint8Array): string {
  const names: string[] = []
  unzipSync(archive, {
    filter: ({ name }) => {
      if (!name.endsWith('/') && !name.startsWith('__MACOSX/')) names.push(name)
      return false
    },
  })
  if (names.includes(ROOT_ENTRY)) return ROOT_ENTRY
  const candidates = names.length === 1 ? names : names.filter((name) => DATA_ENTRY.test(name))
  if (candidates.length === 1) return candidates[0]
  const holds =
    candidates.length === 0 ? 'no STEP or IFC file' : `${candidates.length} STEP or IFC files. Extract the one you want`
  throw new UserError('ambiguous-archive', `It is a zip archive that holds ${holds}.`)
}

function detectUtf16(bytes: Uint8Array): Utf16 | null {
  if (bytes.length < 4 || byteOrderMarkLength(bytes) > 0) return null
  const isText = (at: number): boolean => bytes[at] >= 9 && bytes[at] < 127
  const alternates = (letter: number, zero: number): boolean =>
    isText(letter) && isText(letter + 2) && bytes[zero] === 0 && bytes[zero + 2] === 0
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || alternates(0, 1)) return 'utf-16le'
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || alternates(1, 0) ? 'utf-16be' : null
}

function encodeUtf16(text: string, order: Utf16): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2))
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), order === 'utf-16le')
  return new Uint8Array(view.buffer)
}
