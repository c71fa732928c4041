import { getOrAdd } from '../../common/get-or-add'
import { UserError } from '../../common/user-error'

/** How bytes outside ASCII are read. Part 21 itself allows none before edition 3, and only UTF-8 from then on. */
export interface Encoding {
  /** A WHATWG name, such as `utf-8` or `shift_jis`. */
  name: string
  /** False when it was worked out from the bytes. */
  chosen: boolean
  /** For a guess: the other encodings in which the text is plausible, the likeliest first. */
  rivals?: string[]
}

export const UTF_8 = 'utf-8'
export const WINDOWS_1252 = 'windows-1252'

/** What decoders give for bytes that stand for nothing. */
export const UNREADABLE = /[\x80-\x9f\ue000-\uf8ff\ufffd]/

// Node 20 decodes windows-1252 as ISO 8859-1, so the 32 places where the two differ are mapped here.
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

type Decoder = InstanceType<typeof TextDecoder>
const decoders = new Map<string, Decoder>()

function decoderFor(name: string): Decoder {
  // With ignoreBOM, Node 20 drops a leading ÿ from windows-1252, which has no byte order mark anyway.
  return getOrAdd(decoders, name, () => new TextDecoder(name, { ignoreBOM: name !== WINDOWS_1252 }))
}

export function chosenEncoding(label: string): Encoding {
  try {
    const name = new TextDecoder(label).encoding
    // UTF-16 is known by its look, and has become UTF-8 by the time that strings are read.
    return { name: name.startsWith('utf-16') ? UTF_8 : name, chosen: true }
  } catch {
    throw new UserError(
      'unknown-encoding',
      `There is no encoding named "${label}". Try utf-8, windows-1252, windows-1251, gbk or shift_jis.`,
    )
  }
}

export function decodeText(bytes: Uint8Array, encodingName: string): string {
  const text = decoderFor(encodingName).decode(bytes)
  if (encodingName !== WINDOWS_1252) return withTrueControls(text, encodingName)
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80])
}

/** Node's tables for some encodings come from IBM, whose PCs had three control characters in each other's places. */
function withTrueControls(text: string, encodingName: string): string {
  if (encodingName !== 'shift_jis' && encodingName !== 'ibm866') return text
  const controls = '\x1a\x1c\x7f'
  const decoded = decoderFor(encodingName).decode(new TextEncoder().encode(controls))
  return text.replace(new RegExp(`[${controls}]`, 'g'), (control) => controls[decoded.indexOf(control)])
}

/** The number of bytes that the character at `at` is decoded from, be it only a replacement character. */
export function characterLength(bytes: Uint8Array, at: number, encodingName: string): number {
  if (bytes[at] < 0x80 || encodingName === WINDOWS_1252) return 1
  const wellFormed = encodingName === UTF_8 ? utf8Length(bytes, at) : 0
  if (wellFormed > 0) return wellFormed
  const decoded = (from: number, to: number): string => decodeText(bytes.subarray(at + from, at + to), encodingName)
  const ahead = decoded(0, 8)
  for (let length = 1; length < 4; length++) if (decoded(0, length) + decoded(length, 8) === ahead) return length
  return 4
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
