import { UserError } from '../common/user-error'

/** How bytes outside ASCII are read. Part 21 itself allows none before edition 3, and only UTF-8 from then on. */
export interface Encoding {
  /** A WHATWG name, such as `utf-8` or `shift_jis`. */
  name: string
  /** False when it was worked out from the bytes. */
  chosen: boolean
}

export const UTF_8 = 'utf-8'
export const WINDOWS_1252 = 'windows-1252'

// Node 20 decodes windows-1252 as ISO 8859-1, so the 32 places where the two differ are mapped here.
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

type Decoder = InstanceType<typeof TextDecoder>
const decoders = new Map<string, Decoder>()

function decoderFor(name: string): Decoder {
  let decoder = decoders.get(name)
  // With ignoreBOM, Node 20 drops a leading ÿ from windows-1252, which has no byte order mark anyway.
  if (!decoder) decoders.set(name, (decoder = new TextDecoder(name, { ignoreBOM: name !== WINDOWS_1252 })))
  return decoder
}

export function chosenEncoding(label: string): Encoding {
  try {
    return { name: new TextDecoder(label).encoding, chosen: true }
  } catch {
    throw new UserError(
      'unknown-encoding',
      `There is no encoding named "${label}". Try utf-8, windows-1252, windows-1251, gbk or shift_jis.`,
    )
  }
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  return { name: isUtf8(bytes) ? UTF_8 : WINDOWS_1252, chosen: false }
}

export function decodeText(bytes: Uint8Array, encodingName: string): string {
  const text = decoderFor(encodingName).decode(bytes)
  if (encodingName !== WINDOWS_1252) return text
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80])
}

/** The number of bytes in the character at `at`; one for a byte that starts no character. */
export function characterLength(bytes: Uint8Array, at: number, encodingName: string): number {
  if (bytes[at] < 0x80 || encodingName === WINDOWS_1252) return 1
  if (encodingName === UTF_8) return utf8Length(bytes, at) || 1
  for (let length = 1; length <= 4; length++) {
    const text = decodeText(bytes.subarray(at, at + length), encodingName)
    if (text !== '' && !text.includes('\ufffd')) return length
  }
  return 1
}

export function isUtf8(bytes: Uint8Array): boolean {
  for (let at = nextRawByte(bytes, 0); at < bytes.length;) {
    const length = utf8Length(bytes, at)
    if (length === 0) return false
    at = nextRawByte(bytes, at + length)
  }
  return true
}

const BLOCK = 32
/** Short stretches are not worth a view of words. */
const BYTES_TRIED_SINGLY = 256

/** The offset of the next byte outside ASCII, or the length if there is none. */
export function nextRawByte(bytes: Uint8Array, from: number): number {
  let at = from
  const singly = Math.min(bytes.length, from + BYTES_TRIED_SINGLY - ((bytes.byteOffset + from) % 4))
  while (at < singly && bytes[at] < 0x80) at++
  if (at === singly && bytes.length - at >= BLOCK) {
    at += 4 * asciiWords(new Int32Array(bytes.buffer, bytes.byteOffset + at, (bytes.length - at) >> 2))
  }
  while (at < bytes.length && bytes[at] < 0x80) at++
  return at
}

function asciiWords(words: Int32Array): number {
  let at = 0
  for (const last = words.length - BLOCK / 4; at <= last; at += BLOCK / 4) {
    const first = words[at] | words[at + 1] | words[at + 2] | words[at + 3]
    if (((first | words[at + 4] | words[at + 5] | words[at + 6] | words[at + 7]) & 0x80808080) !== 0) break
  }
  return at
}

/** Zero for a sequence that is not well formed by table 3-7 of the Unicode standard. */
function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead > 0xf4) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0
  return length
}
