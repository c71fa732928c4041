import { isLineBreak } from './bytes'
import { encodingOfString } from './encodings/detect-encoding'
import { decodeText, isUtf8, UNREADABLE, UTF_8, WINDOWS_1252, type Encoding } from './encodings/encoding'
import type { FaultCode } from './faults'
import { otherReadings } from './encodings/readings'

export interface StringRules {
  encoding: Encoding
  /** True from edition 3 on. */
  allowsUtf8: boolean
}

type Report = (code: FaultCode, message: string) => void

// ISO 10303-21, 6.4.3, tried at each backslash in one pass from left to right.
const DIRECTIVE =
  /\\(?:(\\)|S\\([ -~])|P([A-I])\\|X\\([0-9A-Fa-f]{2})|X2\\((?:[0-9A-Fa-f]{4})*)\\X0\\|X4\\((?:[0-9A-Fa-f]{8})*)\\X0\\|([NF])\\)?/g

type DirectiveMatch = [whole: string, ...groups: (string | undefined)[]]

/** The text that the bytes between a string's apostrophes stand for. */
export function decodeString(body: Uint8Array, rules: StringRules, report?: Report): string {
  const written = decodeRawBytes(body, rules, report)
    .replace(/[\r\n]/g, '')
    .replaceAll("''", "'")
  // eslint-disable-next-line no-control-regex
  if (report && /[\x00-\x1f\x7f]/.test(written)) {
    report('raw-character', 'This string holds a control character, which should be written with \\X\\.')
  }
  return written.includes('\\') ? applyDirectives(written, report) : written
}

/** `text` as a string that every edition allows, apostrophes included. */
export function encodeString(text: string): string {
  return `'${escapeCharacters(text.replaceAll('\\', '\\\\').replaceAll("'", "''"))}'`
}

/** Writes whatever is not printable ASCII as directives. */
export function escapeCharacters(text: string): string {
  return text.replace(/([\u{10000}-\u{10ffff}]+)|[^ -~\u{10000}-\u{10ffff}]+/gu, (run: string, wide?: string) => {
    const digits = Array.from(run, (character) => hex(character.codePointAt(0) ?? 0, wide ? 8 : 4))
    return `\\X${wide ? 4 : 2}\\${digits.join('')}\\X0\\`
  })
}

function hex(code: number, width: number): string {
  return code.toString(16).toUpperCase().padStart(width, '0')
}

function decodeRawBytes(wrapped: Uint8Array, { encoding, allowsUtf8 }: StringRules, report?: Report): string {
  if (wrapped.every((byte) => byte < 0x80)) return decodeText(wrapped, UTF_8)
  // A line may break between the bytes of one character.
  const body = wrapped.some(isLineBreak) ? wrapped.filter((byte) => !isLineBreak(byte)) : wrapped
  const name = encodingOfString(body, encoding)
  const text = decodeText(body, name)
  if (!report) return text
  if (name !== UTF_8 || !isUtf8(body)) reportLegacyBytes(body, text, encoding, report)
  else if (!allowsUtf8) {
    report('raw-character', 'This string holds raw UTF-8, which only edition 3 (implementation level 4) allows.')
  }
  return text
}

/** A doubtful guess is an error where the bytes are not even text in the standard's default page. */
function reportLegacyBytes(body: Uint8Array, text: string, { name, chosen, rivals }: Encoding, report: Report): void {
  const others = otherReadings(body, name, rivals)
  const guess = `This string holds raw bytes, read as ${name}${chosen ? '' : ' by a guess'}.${others}`
  if (UNREADABLE.test(text)) {
    report('unknown-encoding', `This string holds bytes that are not ${name}. Name the file's encoding to read them.`)
  } else if (others !== '' && UNREADABLE.test(decodeText(body, WINDOWS_1252))) {
    report('unknown-encoding', `${guess} Name the file's encoding to settle it.`)
  } else report('raw-character', `${guess} They should be written with \\X2\\.`)
}

function applyDirectives(written: string, report?: Report): string {
  let page = 1
  return written.replace(DIRECTIVE, (...match: DirectiveMatch) => {
    const [whole, backslash, upperHalf, pageLetter, byte, narrow, wide, printControl] = match
    if (backslash) return '\\'
    if (upperHalf) return fromPage(upperHalf.charCodeAt(0) + 0x80, page)
    if (pageLetter) page = pageLetter.charCodeAt(0) - 64
    if (pageLetter ?? printControl) return ''
    const digits = byte ?? narrow ?? wide
    if (digits === undefined) {
      report?.('lone-backslash', 'A backslash in a string must be doubled. This one is read as it stands.')
      return whole
    }
    return fromHexadecimal(digits, byte ? 2 : narrow ? 4 : 8, report)
  })
}

function fromPage(code: number, page: number): string {
  return page === 1 ? String.fromCharCode(code) : decodeText(Uint8Array.of(code), `iso-8859-${page}`)
}

function fromHexadecimal(digits: string, width: number, report?: Report): string {
  if (digits === '') report?.('string-directive', 'This string holds a \\X2\\ or \\X4\\ run with no characters in it.')
  if (/[a-f]/.test(digits)) report?.('string-directive', 'Hexadecimal digits in a string must be upper case.')
  let text = ''
  for (let at = 0; at < digits.length; at += width) {
    const code = parseInt(digits.slice(at, at + width), 16)
    if (code > 0x10ffff) report?.('bad-value', `${digits.slice(at, at + width)} in this string is not a character.`)
    if (code >= 0xd800 && code <= 0xdfff) {
      report?.('string-directive', 'This string holds UTF-16 surrogates. Characters past U+FFFF belong in \\X4\\.')
    }
    text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code)
  }
  return text
}
