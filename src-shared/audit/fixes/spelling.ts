import { contains, type Finding, type Span } from '../../common/finding'
import { respellReal } from '../../model/write/literals'
import { curlyQuoteLength, plainText } from '../../part21/bytes'
import type { Draft } from '../../part21/edit/draft'
import { encodingOfString } from '../../part21/encodings/detect-encoding'
import { isUtf8, UTF_8, WINDOWS_1252 } from '../../part21/encodings/encoding'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer } from '../../part21/lexer'
import { NO_ROW } from '../../part21/links'
import { spanOfPart } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import type { Fix, Fixes } from './fix'

const STRING_TITLE = 'Write the string with standard escapes'

export const SPELLING_TITLES: Partial<Record<string, string>> = {
  'keyword-case': 'Write it in upper case',
  'real-spelling': 'Spell the number as the standard does',
  'wrong-bracket': 'Use ( ) for the list',
  'lone-backslash': STRING_TITLE,
  'string-directive': STRING_TITLE,
  'raw-character': STRING_TITLE,
}

/** The reader reports each kind of misspelling once a record, so the fix covers the whole record. */
export function* spellingFixes(finding: Finding, file: ExchangeFile): Fixes {
  const { code } = finding
  const row = file.rowAt(finding.start)
  const header = file.data.header.map(spanOfPart).find((span) => contains(span, finding))
  const scope = row !== NO_ROW ? file.spanOf(row) : (header ?? finding)
  const tokens = faultyTokens(file, scope, code)
  if (tokens.length === 0) return
  yield {
    key: 'respell',
    title: SPELLING_TITLES[code] ?? STRING_TITLE,
    safe: tokens.every(({ isCertain }) => isCertain),
    apply(draft: Draft) {
      for (const token of tokens) draft.replace(token, token.text)
    },
  } satisfies Fix
}

/** Puts plain spaces and apostrophes in the place of special ones, in the whole record. */
export function* pastedFixes(finding: Finding, file: ExchangeFile): Fixes {
  const row = file.rowAt(finding.start)
  const isInRecord = row !== NO_ROW && finding.end <= file.spanOf(row).end
  const { start, end } = isInRecord ? file.spanOf(row) : finding
  const lexer = new Lexer(file.bytes, file.data.strings)
  const places: Span[] = []
  lexer.report = (code, start, end) => code === 'pasted-character' && places.push({ start, end })
  for (let token = lexer.seek(start, end); token !== 'end';) token = lexer.next()
  yield {
    key: 'plain',
    title: 'Write plain spaces and apostrophes',
    apply(draft: Draft) {
      for (const place of places) {
        const isString = curlyQuoteLength(file.bytes, place.start) > 0
        draft.replace(place, isString ? encodeString(stringAt(file, place)) : ' ')
      }
    },
  } satisfies Fix
}

function stringAt({ bytes, data }: ExchangeFile, { start, end }: Span): string {
  const lexer = new Lexer(bytes, data.strings)
  lexer.seek(start, end)
  return lexer.text
}

interface Respelt extends Span {
  text: string
  isCertain: boolean
}

function faultyTokens(file: ExchangeFile, { start, end }: Span, code: string): Respelt[] {
  const { bytes } = file
  const lexer = new Lexer(bytes, file.data.strings)
  // A section keyword holds hyphens, so it is no single token.
  if (code === 'keyword-case' && /^[\w-]+$/.test(plainText(bytes, start, Math.min(end, start + 99)))) {
    return [{ start, end, text: plainText(bytes, start, end).toUpperCase(), isCertain: true }]
  }
  const faults = new Set<string>()
  lexer.report = (fault) => faults.add(fault)
  const tokens: Respelt[] = []
  for (let token = lexer.seek(start, end); token !== 'end'; faults.clear(), token = lexer.next()) {
    const isBrace = code === 'wrong-bracket' && (token === '{' || token === '}')
    // Writing a string that could not be read would lose what it holds.
    if (!isBrace && (!faults.has(code) || faults.has('unknown-encoding') || faults.has('bad-value'))) continue
    const isCertain = token !== 'string' || hasOneReading(file, bytes.subarray(lexer.start, lexer.end))
    tokens.push({ start: lexer.start, end: lexer.end, text: respelt(lexer), isCertain })
  }
  return tokens
}

function respelt({ token, text, bytes, start, end }: Lexer): string {
  if (token === 'string') return encodeString(text)
  if (token === '{' || token === '}') return token === '{' ? '(' : ')'
  const written = plainText(bytes, start, end)
  return token === 'real' ? respellReal(written) : written.toUpperCase()
}

/** Western text has a few accented letters among plain ones. A longer run is more likely another encoding, misread. */
function hasOneReading({ data }: ExchangeFile, written: Uint8Array): boolean {
  const { encoding } = data.strings
  if (encoding.chosen || written.every((byte) => byte < 0x80)) return true
  if (isUtf8(written) && encodingOfString(written, encoding) === UTF_8) return true
  if (encoding.name !== WINDOWS_1252) return false
  const isRaw = (byte: number): boolean => byte >= 0x80
  const longRun = written.some((byte, at) => isRaw(byte) && isRaw(written[at + 1]) && isRaw(written[at + 2]))
  return !longRun && !data.findings.some(({ code }) => code === 'unknown-encoding')
}
