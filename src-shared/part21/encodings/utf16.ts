import { byteOrderMarkLength } from '../bytes'
import { decodeText, UTF_8 } from './encoding'

export type Utf16 = 'utf-16le' | 'utf-16be'

/** Present when a file is not well-formed UTF-16. Its lone surrogates are then held as stand-ins. */
export interface Utf16Flaws {
  /** Half a unit at the end of the file. */
  oddByte: number | null
}

/** UTF-8 has no lone surrogates, so each is held as one of the last 2,048 code points, which are for private use. */
const STAND_IN_SHIFT = 0x10f800 - 0xd800
const LONE_SURROGATE = /[\ud800-\udfff]/u
const STAND_INS = /[\u{10f800}-\u{10ffff}]/gu
/** A real character of that range is held as two stand-ins, so that it too comes back as it was. */
const NEEDS_STAND_INS = /[\ud800-\udfff\u{10f800}-\u{10ffff}]/gu
const UNITS_AT_ONCE = 8192

export function detectUtf16(bytes: Uint8Array): Utf16 | null {
  if (bytes.length < 4 || byteOrderMarkLength(bytes) > 0) return null
  const isUtf32 = bytes[2] === 0 && bytes[3] === 0
  if (isUtf32) return null
  const isText = (at: number): boolean => bytes[at] >= 9 && bytes[at] < 127
  const alternates = (letter: number, zero: number): boolean =>
    isText(letter) && isText(letter + 2) && bytes[zero] === 0 && bytes[zero + 2] === 0
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || alternates(0, 1)) return 'utf-16le'
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || alternates(1, 0) ? 'utf-16be' : null
}

/** Gives UTF-8, from which `toUtf16` makes the same bytes again. */
export function fromUtf16(stored: Uint8Array, order: Utf16): { bytes: Uint8Array; flaws?: Utf16Flaws } {
  const decoded = decodeText(stored, order)
  const text = decoded.includes('\ufffd') ? unitsOf(stored, order) : decoded
  const oddByte = stored.length % 2 === 1 ? stored[stored.length - 1] : null
  if (oddByte === null && !LONE_SURROGATE.test(text)) return { bytes: new TextEncoder().encode(text) }
  const held = text.replace(NEEDS_STAND_INS, (units) =>
    String.fromCodePoint(...units.split('').map((unit) => unit.charCodeAt(0) + STAND_IN_SHIFT)),
  )
  return { bytes: new TextEncoder().encode(held), flaws: { oddByte } }
}

export function toUtf16(bytes: Uint8Array, order: Utf16, flaws?: Utf16Flaws): Uint8Array {
  const held = decodeText(bytes, UTF_8)
  const unitFor = (standIn: string): string => String.fromCharCode((standIn.codePointAt(0) ?? 0) - STAND_IN_SHIFT)
  const text = flaws ? held.replace(STAND_INS, unitFor) : held
  const oddByte = flaws?.oddByte ?? null
  const view = new DataView(new ArrayBuffer(text.length * 2 + (oddByte === null ? 0 : 1)))
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), order === 'utf-16le')
  if (oddByte !== null) view.setUint8(text.length * 2, oddByte)
  return new Uint8Array(view.buffer)
}

function unitsOf(stored: Uint8Array, order: Utf16): string {
  const view = new DataView(stored.buffer, stored.byteOffset, stored.length)
  const units = new Uint16Array(stored.length >>> 1).map((_, at) => view.getUint16(at * 2, order === 'utf-16le'))
  let text = ''
  for (let at = 0; at < units.length; at += UNITS_AT_ONCE) {
    text += String.fromCharCode(...units.subarray(at, at + UNITS_AT_ONCE))
  }
  return text
}
