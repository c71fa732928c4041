import type { Finding } from '../../common/finding'
import { shortened } from '../../common/wording'
import { byteOrderMarkLength } from '../bytes'
import { CODE_PAGES } from './code-pages'
import { detectEncoding, rawPassages } from './detect-encoding'
import { decodeText, nextRawByte, UNREADABLE, UTF_8, type Encoding } from './encoding'

/** How a file's text would read in one encoding. */
interface EncodingReading {
  name: string
  title: string
  /** Empty for a file that is all ASCII. */
  sample: string
  plausible: boolean
}

const SAMPLE_LENGTH = 60
const QUOTED_LENGTH = 24
const LEAD_IN = 8

/** Every encoding on offer: the detected one, its rivals, then the rest. */
export function readingsOf(bytes: Uint8Array): EncodingReading[] {
  const { name: detected, rivals = [] } = detectEncoding(bytes)
  const likely = [detected, ...rivals]
  const passages = rawPassages(bytes.subarray(byteOrderMarkLength(bytes))).slice(0, 6)
  const rank = (name: string): number => (likely.includes(name) ? likely.indexOf(name) : likely.length)
  return [{ name: UTF_8, title: 'Unicode' }, ...CODE_PAGES]
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, title }) => {
      const sample = passages.map((passage) => excerptIn(passage, name)).join(' · ')
      return { name, title, sample: shortened(sample, SAMPLE_LENGTH), plausible: likely.includes(name) }
    })
}

/** For text that is decoded whole, as EXPRESS is: says that its encoding is a guess, at the first raw character. */
export function guessFindings(bytes: Uint8Array, text: string, { name, chosen, rivals }: Encoding): Finding[] {
  if (chosen || name === UTF_8) return []
  const others = otherReadings(rawPassages(bytes)[0], name, rivals)
  const start = text.search(/[^ -~\p{Cc}]|[\x80-\x9f]/u)
  const severity = others !== '' || UNREADABLE.test(text) ? 'warning' : 'info'
  const message = `The file is not UTF-8, and is read as ${name} by a guess.${others}`
  return [{ severity, kind: 'syntax', code: 'guessed-encoding', message, start, end: start + 1 }]
}

/** A sentence, after a space, that says what else some bytes could stand for. Empty when there is nothing. */
export function otherReadings(bytes: Uint8Array, taken: string, rivals: readonly string[] = []): string {
  const others = rivals.filter((name) => decodeText(bytes, name) !== decodeText(bytes, taken))
  const quoted = (name: string): string => `"${shortened(excerptIn(bytes, name), QUOTED_LENGTH)}"`
  if (others.length === 0) return ''
  return ` That gives ${quoted(taken)}, but it could be ${others.map((name) => `${quoted(name)} in ${name}`).join(' or ')}.`
}

function excerptIn(bytes: Uint8Array, name: string): string {
  const start = Math.max(0, nextRawByte(bytes, 0) - LEAD_IN)
  const text = decodeText(bytes.subarray(start, start + 4 * SAMPLE_LENGTH), name)
  return (start > 0 ? '…' : '') + text.replace(/\p{Cc}/gu, '\ufffd').trim()
}
