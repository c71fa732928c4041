import { SPACE } from '../bytes'
import type { CodePage } from './code-pages'
import { decodeText, UNREADABLE } from './encoding'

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
export function textCost(bytes: Uint8Array, { name, alphabets = [''], frequent }: CodePage): number {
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
