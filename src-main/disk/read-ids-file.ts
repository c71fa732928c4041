import type { Ids } from '@shared/audit/ids/ids'
import { readIds } from '@shared/audit/ids/read-ids'
import { InvalidIds } from '@shared/audit/ids/xml'
import { UserError } from '@shared/common/user-error'
import { fileError, readStored } from './read-source'

/** The largest that are published have a few megabytes. */
const MAX_IDS_BYTES = 64e6

/** Throws a UserError that names the file, and the place and the cause if it is invalid. */
export function readIdsFile(path: string, { allowPipe = true } = {}): Ids {
  try {
    const bytes = readStored(path, allowPipe)
    if (bytes.length > MAX_IDS_BYTES)
      throw new UserError('too-large', `An IDS file can have at most ${MAX_IDS_BYTES / 1e6} MB.`)
    return readIds(path, xmlText(path, Buffer.from(bytes)))
  } catch (error) {
    throw error instanceof InvalidIds ? error : fileError(path, error)
  }
}

/** By its byte order mark or its declaration, and else as UTF-8. A guess might change a name that must match exactly. */
function xmlText(path: string, bytes: Buffer): string {
  const top = bytes.toString('latin1', 0, 200)
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([\w.-]+)/i.exec(top)?.[1] ?? 'utf-8'
  const encoding = /^(\xff\xfe|<\0)/.test(top) ? 'utf-16le' : /^(\xfe\xff|\0<)/.test(top) ? 'utf-16be' : declared
  const decode = (fatal: boolean): string => new TextDecoder(encoding, { fatal }).decode(bytes)
  try {
    return decode(true)
  } catch (error) {
    if (error instanceof RangeError)
      throw new InvalidIds(path, { line: 1, column: 1 }, `The encoding ${encoding} is not known.`)
    const lines = decode(false).split('\ufffd')[0].split('\n')
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 }
    throw new InvalidIds(path, place, `This is not text in ${encoding.toUpperCase()}. Save it as UTF-8.`)
  }
}
