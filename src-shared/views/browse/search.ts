import type { Instances } from '../../model/instances'
import { classifications, type Classified } from '../../model/structure/classes'
import { NO_ROW } from '../../part21/links'
import { AT_START, AT_WORD, INSIDE, StringIndex, WHOLE } from './string-index'

/** Higher is better, and zero is no match. */
const SCORE = {
  id: 12,
  wholeType: 11,
  wholeString: 10,
  supertype: 9,
  stringStart: 8,
  typeStart: 7,
  stringWord: 6,
  ofClass: 5,
  insideType: 4,
  insideString: 3,
  everyWord: 2,
  idStart: 1,
}

const STRING_SCORES = {
  [WHOLE]: SCORE.wholeString,
  [AT_START]: SCORE.stringStart,
  [AT_WORD]: SCORE.stringWord,
  [INSIDE]: SCORE.insideString,
} as Record<number, number>

const MAX_WORDS = 6

/** Finds instances by id, by type, by the text of their strings and by their class. */
export class Search {
  private strings?: StringIndex
  private classes?: Classified[]
  /** Kept because a list asks for one page after another. */
  private latest?: { query: string; rows: Int32Array }

  constructor(private readonly instances: Instances) {}

  /** Best first, and in file order among equals. */
  rowsMatching(text: string): Int32Array {
    const query = text.trim().toLowerCase()
    if (this.latest?.query !== query) this.latest = { query, rows: this.ranked(this.scores(query)) }
    return this.latest.rows
  }

  private scores(query: string): Uint8Array {
    const scores = new Uint8Array(this.instances.file.rowCount)
    if (query === '') return scores
    if (!/^#\d*$/.test(query)) {
      this.scoreText(query, scores)
      const words = query.split(/\s+/).slice(0, MAX_WORDS)
      if (words.length > 1) this.scoreWords(words, scores)
    }
    if (/^#?\d+$/.test(query)) this.scoreId(Number(query.replace('#', '')), scores)
    return scores
  }

  private scoreId(wanted: number, scores: Uint8Array): void {
    const { file } = this.instances
    for (let row = 0; row < scores.length; row++) {
      let id = file.idOf(row)
      while (id > wanted && id >= 10) id = Math.floor(id / 10)
      if (id === wanted) scores[row] ||= SCORE.idStart
    }
    if (file.rowOf(wanted) !== NO_ROW) scores[file.rowOf(wanted)] = SCORE.id
  }

  private scoreText(text: string, scores: Uint8Array): void {
    const { file } = this.instances
    file.types.forEach((_, type) => {
      const score = this.typeScore(text, type)
      if (score > 0) for (const row of file.rowsOfType(type)) scores[row] = score
    })
    this.strings ??= new StringIndex(file)
    this.strings.find(text, (row, how) => (scores[row] = Math.max(scores[row], STRING_SCORES[how])))
    // A valve may be named by a code alone, and only its class says what it is.
    for (const { by, members } of (this.classes ??= classifications(this.instances))) {
      if (scores[by] > SCORE.ofClass) for (const row of members()) scores[row] = Math.max(scores[row], SCORE.ofClass)
    }
  }

  /** Each word may be found in a different place, as in `product elbow`. */
  private scoreWords(words: string[], scores: Uint8Array): void {
    const byWord = words.map((word) => {
      const found = new Uint8Array(scores.length)
      this.scoreText(word, found)
      return found
    })
    for (let row = 0; row < scores.length; row++) {
      if (byWord[0][row] > 0 && byWord.every((found) => found[row] > 0)) scores[row] ||= SCORE.everyWord
    }
  }

  /** STEP parts words with underscores and IFC runs them together, so neither they nor blanks count. */
  private typeScore(text: string, type: number): number {
    const squeezed = (name: string): string => name.replace(/[\s_]/g, '')
    const wanted = squeezed(text)
    const names = this.instances.file.types[type].names.map(squeezed)
    if (wanted === '') return 0
    if (names.includes(wanted) || names.includes(`ifc${wanted}`)) return SCORE.wholeType
    if (this.instances.vocabulary.entityNamesOf(type).map(squeezed).includes(wanted)) return SCORE.supertype
    if (names.some((name) => name.startsWith(wanted) || name.startsWith(`ifc${wanted}`))) return SCORE.typeStart
    return names.some((name) => name.includes(wanted)) ? SCORE.insideType : 0
  }

  /** A counting sort. */
  private ranked(scores: Uint8Array): Int32Array {
    for (const duplicate of this.instances.file.data.links.duplicateRows) scores[duplicate] = 0
    const next = new Uint32Array(SCORE.id + 1)
    for (const score of scores) next[score]++
    let total = 0
    for (let score = SCORE.id; score > 0; score--) [next[score], total] = [total, total + next[score]]
    const rows = new Int32Array(total)
    for (let row = 0; row < scores.length; row++) if (scores[row] > 0) rows[next[scores[row]]++] = row
    return rows
  }
}
