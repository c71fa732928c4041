import { analyse } from 'chardet'
import { APOSTROPHE, isLineBreak, plainText, SPACE, ZERO } from '../bytes'
import { CODE_PAGES, codePageNamed } from './code-pages'
import { decodeText, isUtf8, nextRawByte, UNREADABLE, UTF_8, WINDOWS_1252, type Encoding } from './encoding'
import { joined } from '../shared-arrays'
import { textCost } from './text-cost'

const SAMPLE_BYTES = 4096
const MOST_PASSAGES_TRIED = 5000
/** The ASCII that is kept on each side of raw bytes, which tells the detector the language. */
const CONTEXT = 24
/** An edit further than this from any raw byte leaves the guess as it is. */
export const DETECTION_REACH = CONTEXT + 1
const LONG_PASSAGE = 256
/** A reading that costs this many bits more than the best is not worth a mention. */
const PLAUSIBLE_WITHIN = 12
const MOST_RIVALS = 3
/** The detector's statistics mean little for a word or two, so its say grows with the sample. */
const DETECTOR_BITS_A_BYTE = 0.75

/** Two-byte letters that no word puts side by side: GBK for "unknown" is well-formed UTF-8 for Greek and Hebrew. */
const SCRIPTS = ['\u0180-\u02af', '\u0370-\u03ff', '\u0400-\u052f', '\u0530-\u058f', '\u0590-\u05ff', '\u0600-\u07ff']
const MIXED_SCRIPTS = new RegExp(SCRIPTS.map((own) => `[${own}](?![${own}])[${SCRIPTS.join('')}]`).join('|'))

/** Costs a file of plain ASCII one quick pass. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const first = nextRawByte(bytes, 0)
  const text = bytes.subarray(Math.max(0, first - CONTEXT))
  if (first === bytes.length || (isUtf8(text) && readsAsUtf8(passageAt(bytes, first, 0).passage))) {
    return { name: UTF_8, chosen: false }
  }
  const [name = WINDOWS_1252, ...rivals] = plausibleEncodings(rawPassages(text, (passage) => !readsAsUtf8(passage)))
  return { name, chosen: false, rivals }
}

/** The encoding of one string. Merged files mix UTF-8 with another, but two-byte text can look like it by chance. */
export function encodingOfString(body: Uint8Array, { name, chosen }: Encoding): string {
  if (chosen || name === UTF_8 || !readsAsUtf8(body)) return name
  const couldBeChance = codePageNamed(name)?.frequent && body.every((byte) => byte < 0xe0)
  return couldBeChance && !UNREADABLE.test(decodeText(body, name)) ? name : UTF_8
}

function readsAsUtf8(bytes: Uint8Array): boolean {
  return isUtf8(bytes) && (bytes.some((byte) => byte >= 0xe0) || !MIXED_SCRIPTS.test(decodeText(bytes, UTF_8)))
}

/** The first stretches of text that hold bytes outside ASCII, each once. */
export function rawPassages(bytes: Uint8Array, isWanted: (passage: Uint8Array) => boolean = () => true): Uint8Array[] {
  const passages = new Map<string, Uint8Array>()
  for (let from = 0, size = 0, tried = 0; size < SAMPLE_BYTES && tried < MOST_PASSAGES_TRIED; tried++) {
    const at = nextRawByte(bytes, from)
    if (at === bytes.length) break
    const { passage, end } = passageAt(bytes, at, from)
    from = end
    // Names that differ by a number are no new evidence.
    const key = plainText(passage, 0, passage.length).replace(/\d+/g, '')
    if (passages.has(key) || !isWanted(passage)) continue
    passages.set(key, passage)
    size += passage.length
  }
  return [...passages.values()]
}

function passageAt(bytes: Uint8Array, raw: number, earliest: number): { passage: Uint8Array; end: number } {
  const isEdge = (at: number): boolean => bytes[at] === APOSTROPHE || bytes[at] < SPACE
  let start = raw
  while (start > Math.max(earliest, raw - CONTEXT) && !isEdge(start - 1)) start--
  let end = raw
  for (let lastRaw = raw; end < Math.min(bytes.length, lastRaw + CONTEXT, raw + SAMPLE_BYTES); end++) {
    if (bytes[end] >= 0x80) lastRaw = end
    // Writers wrap lines even in the middle of a character.
    else if (isLineBreak(bytes[end]) && end - lastRaw <= 2) continue
    else if (isEdge(end) || (end - start > LONG_PASSAGE && bytes[end] < ZERO)) break
  }
  return { passage: bytes.subarray(start, end).filter((byte) => !isLineBreak(byte)), end }
}

/** The likeliest first. Of encodings that give the same text, only the commonest is named. */
function plausibleEncodings(passages: Uint8Array[]): string[] {
  if (passages.length === 0) return []
  const sample = joined(Uint8Array, ...passages.flatMap((passage) => [passage, [SPACE]])).slice()
  const weight = DETECTOR_BITS_A_BYTE * sample.filter((byte) => byte >= 0x80).length
  const matches = analyse(sample)
  const ranked = CODE_PAGES.map((page) => {
    const match = matches.find(({ name }) => [page.name, ...(page.aliases ?? [])].includes(name.toLowerCase()))
    const support = (weight * (match?.confidence ?? 0)) / 100
    return {
      name: page.name,
      text: decodeText(sample, page.name),
      cost: page.rarity + textCost(sample, page) - support,
    }
  }).sort((a, b) => a.cost - b.cost)
  return ranked
    .filter(({ cost }) => cost < ranked[0].cost + PLAUSIBLE_WITHIN)
    .filter(({ text }, at) => ranked.findIndex((other) => other.text === text) === at)
    .slice(0, 1 + MOST_RIVALS)
    .map(({ name }) => name)
}
