import { folded } from '../../common/matching'
import type { PersonalKind } from '../../protocol/passing-on'
import { IDEOGRAPHS, type PersonalValue } from './personal-values'

/** Exporters fill people and organisations with these, which mean other things elsewhere in a file. */
const COMMON_WORDS = new Set(
  `admin administrator anonymous approver author box building ciq classification client company creator data default
  description design designer engineer first gmbh group inc lab last ltd mrs name none officer operator org organisation
  organization owner person president producer project public site supplier system the unknown unspecified user withheld`.split(
    /\s+/,
  ),
)
const LEGAL_FORM =
  /[\s,](ab|ag|a\/s|asa|b\.?v|co|company|corp|corporation|gmbh|inc|kg|limited|llc|ltd|oy|plc|s\.?a|s\.?p\.?a|s\.?r\.?l)\b.*/is
const EMAIL = /(?<![\w.+-])[\w.+-]+@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*\.\p{L}{2,}/gu
/** Without its label or its country's code, a number could be a part's. */
const PHONE =
  /\b(?:tel(?:ephone|efon)?|phone|fax|mobile)\b[.:\s]*\+?\d[\d\s()/-]{5,}\d|(?<![\w)])\+\d{1,3}[ -]\(?\d+\)?(?:[ -]\d{2,}){2,}/gi

const wordsOf = (text: string): string[] => folded(text).match(/[\p{L}\p{N}]+/gu) ?? []

/** A person goes by each of their names, and a firm by its name without its legal form. */
function shortFormsOf(kind: PersonalKind, name: string): string[] {
  if (kind === 'organization') return [name.replace(LEGAL_FORM, '')]
  const own = name.replace(/@.*/s, '').replace(/^.*\\/s, '')
  return kind === 'person' ? [own, ...own.split(/[^\p{L}\p{N}]+/u)] : []
}

/** The names that a file gives its people and organisations, to be found in the rest of it. */
export class Names {
  private readonly byWords = new Map<string, PersonalValue>()
  private readonly pattern: RegExp | null

  /** `software` is what the header says of the exporter, which often gives its own name as the author's. */
  constructor(values: Iterable<PersonalValue>, software: string) {
    const ofSoftware = new Set(wordsOf(software))
    const isTelling = (word: string): boolean =>
      !COMMON_WORDS.has(word) && !ofSoftware.has(word) && (/\p{L}{3}|\d{6}/u.test(word) || IDEOGRAPHS.test(word))
    const sources = new Set<string>()
    for (const { kind, text, alias, isDistinct: isWhole } of values) {
      for (const name of [text, ...shortFormsOf(kind, text)]) {
        const words = wordsOf(name)
        if (!words.some(isTelling) || this.byWords.has(words.join(' '))) continue
        const isDistinct =
          (isWhole === true && name === text) ||
          words.filter(isTelling).length > 1 ||
          (words.length > 1 && kind !== 'address' && !words.some((word) => /^\d+$/.test(word)))
        this.byWords.set(words.join(' '), { kind, text: name.trim(), alias: alias || 'Anonymous', isDistinct })
        const source = (name.match(/[\p{L}\p{N}]+/gu) ?? []).join('[^\\p{L}\\p{N}]{1,4}')
        sources.add(IDEOGRAPHS.test(name) ? source : `(?<![\\p{L}\\p{N}])${source}(?!\\p{L})`)
      }
    }
    const longestFirst = [...sources].sort((a, b) => b.length - a.length)
    this.pattern = sources.size > 0 ? new RegExp(longestFirst.join('|'), 'giu') : null
  }

  /** In `freeText` every name goes, and elsewhere only the distinct ones. */
  removedFrom(text: string, freeText: boolean, onRemoval: (kind: PersonalKind) => void): string {
    const remove = (kind: PersonalKind, alias = 'Withheld'): string => (onRemoval(kind), alias)
    const bare = (text.includes('@') ? text.replace(EMAIL, () => remove('email')) : text).replace(PHONE, () =>
      remove('phone'),
    )
    if (!this.pattern) return bare
    return bare.replace(this.pattern, (found) => {
      const name = this.byWords.get(wordsOf(found).join(' '))
      return name && (freeText || name.isDistinct) ? remove(name.kind, name.alias) : found
    })
  }

  firstIn(text: string): string | undefined {
    return this.pattern ? text.match(this.pattern)?.[0] : undefined
  }
}
