import { analyse } from 'chardet'
import { APOSTROPHE, isLineBreak, plainText, SPACE, ZERO } from '../bytes'
import { joined } from '../shared-arrays'
import { CODE_PAGES, codePageNamed, type CodePage } from './code-pages'
import { decodeText, isUtf8, nextRawByte, UNREADABLE, UTF_8, WINDOWS_1252, type Encoding } from './encoding'

const SAMPLE_BYTES = 4096
const MAX_PASSAGES_TRIED = 5000
/** The ASCII that is kept on each side of raw bytes, which tells the detector the language. */
const CONTEXT = 24
/** An edit further than this from any raw byte leaves the guess as it is. */
export const DETECTION_REACH = CONTEXT + 1
const LONG_PASSAGE = 256
/** A reading that costs this many bits more than the best is not worth a mention. */
const PLAUSIBLE_WITHIN = 12
const MAX_RIVALS = 3
/** The detector's statistics mean little for a word or two, so its weight grows with the sample. */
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
  for (let from = 0, size = 0, tried = 0; size < SAMPLE_BYTES && tried < MAX_PASSAGES_TRIED; tried++) {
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
    .slice(0, 1 + MAX_RIVALS)
    .map(({ name }) => name)
}

const COST = {
  ascii: 4.5,
  frequentLetter: 4,
  letter: 6,
  borrowedLetter: 8,
  foreignLetter: 11,
  sign: 7,
  halfWidthKana: 6.5,
  rareSign: 15,
  rareIdeograph: 18,
  unreadable: 36,
  /** These are added for what stands before a character. */
  newWord: 2,
  accentAfterAccent: 3,
  oddNeighbour: 7,
}

/** Ø is the sign for a diameter. */
const DRAWING_SIGN = /[°±²³µ×Øø]/
const SIGN = /[·©®™€£§«»–—‘’“”„…•½¼¾№ºª\xa0]/
const LATIN = /\p{Script=Latin}/u
const LETTER = /(?!µ)\p{L}/u
const HALF_WIDTH_KANA = /[ｦ-ﾟ]/
/** Small kana and voicing marks follow certain others only. */
const KANA_MARK = /[ｧ-ｮﾞﾟ]/
const KANA_WITH_MARK = /[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｳｸｼﾁﾂﾃﾄﾌﾞ][ｧ-ｫ]|[ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ][ｬ-ｮ]/

/** How surprising some bytes are as text in a code page, in bits. It tells even a word or two apart. */
function textCost(bytes: Uint8Array, { name, alphabets = [''], frequent }: CodePage): number {
  const characters = Array.from(decodeText(bytes, name))
  const sum = (costOf: (character: string, before: string) => number): number =>
    characters.reduce((total, character, at) => {
      const before = characters[at - 1] ?? ' '
      if (UNREADABLE.test(character)) return total + COST.unreadable
      return total + (isAscii(character) ? COST.ascii : costOf(character, before)) + neighbourCost(before, character)
    }, 0)
  if (!frequent) return Math.min(...alphabets.map((alphabet) => sum((each) => letterCost(each, alphabet, alphabets))))
  const costs = frequentCharacters(name, frequent)
  return sum((character, before) => costs.get(character) ?? rareCost(character, before))
}

function isAscii(character: string): boolean {
  return character < '\x80'
}

function isSign(character: string): boolean {
  return character !== '\xa0' && (SIGN.test(character) || DRAWING_SIGN.test(character))
}

function letterCost(character: string, alphabet: string, related: string[]): number {
  if (DRAWING_SIGN.test(character)) return COST.frequentLetter
  if (SIGN.test(character)) return COST.sign
  const small = character === 'İ' ? 'ı' : character.toLowerCase()
  const at = alphabet.indexOf(small)
  if (at < 0 && related.some((other) => other.includes(small))) return COST.borrowedLetter
  if (at < 0) return LETTER.test(character) ? COST.foreignLetter : COST.rareSign
  const capital = character === character.toLowerCase() ? 0 : 0.5
  return capital + (alphabet.lastIndexOf(' ', at) < 0 ? COST.frequentLetter : COST.letter)
}

function rareCost(character: string, before: string): number {
  if (!HALF_WIDTH_KANA.test(character)) return COST.rareIdeograph
  if (!KANA_MARK.test(character)) return COST.halfWidthKana
  return KANA_WITH_MARK.test(before + character) ? COST.frequentLetter : COST.rareSign
}

/** A word keeps to one script and has no capital after a small letter, and accents are sprinkled among plain letters. */
function neighbourCost(before: string, character: string): number {
  if (isAscii(before) && isAscii(character)) return 0
  if (!LETTER.test(character)) return isSign(before) && isSign(character) ? COST.oddNeighbour : 0
  if (/[°±µ]/.test(before) && !isAscii(character)) return COST.oddNeighbour
  if (!LETTER.test(before)) return /[²³¹¼½¾]/.test(before) ? COST.oddNeighbour : isAscii(character) ? 0 : COST.newWord
  if (LATIN.test(before) !== LATIN.test(character)) return COST.oddNeighbour
  if (HALF_WIDTH_KANA.test(before) !== HALF_WIDTH_KANA.test(character)) return COST.oddNeighbour
  const caseCost = /\p{Ll}\p{Lu}/u.test(before + character) ? COST.oddNeighbour : 0
  return caseCost + (LATIN.test(before) && !isAscii(before) && !isAscii(character) ? COST.accentAfterAccent : 0)
}

const frequentByName = new Map<string, Map<string, number>>()

function frequentCharacters(name: string, ranges: NonNullable<CodePage['frequent']>): Map<string, number> {
  let costs = frequentByName.get(name)
  if (costs) return costs
  frequentByName.set(name, (costs = new Map<string, number>()))
  for (const [first, last, cost] of ranges) {
    // The EUC family, whose rows start at 0xA1, keeps its rare characters below that.
    const lowestSecond = (first & 0xff) === 0xa1 ? 0xa1 : 0x40
    const bytes: number[] = []
    for (let code = first; code <= last; code++) {
      if ((code & 0xff) >= lowestSecond) bytes.push(code >> 8, code & 0xff, SPACE)
    }
    for (const text of decodeText(Uint8Array.from(bytes), name).split(' ')) costs.set(text, cost)
  }
  return costs
}
