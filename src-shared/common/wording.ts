import { distance } from 'fastest-levenshtein'

export function formatCount(count: number): string {
  // The first use of a locale costs each thread about 15 ms.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US')
}

/** `1 value`, `2,000 values`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`
}

/** `a, b or c`; past `most` items, `a, b or 5 more`. */
export function listed(items: readonly string[], conjunction: 'and' | 'or', max = 6): string {
  const shown = items.length > max ? [...items.slice(0, max - 1), `${items.length - max + 1} more`] : items
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`
}

/** Rounding noise such as 6.1e-17 reads as 0. The inspector has every digit. */
export function shortNumber(value: number): string {
  if (Math.abs(value) < 1e-12) return '0'
  return String(Number(Math.abs(value) >= 1000 ? value.toFixed(2) : value.toPrecision(6)))
}

/** Making a format takes a hundred times as long as using one. */
let lengths: Intl.NumberFormat | undefined

/** A measured length, to three digits. */
export function millimetres(length: number): string {
  lengths ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: 9 })
  return `${lengths.format(Number(length.toPrecision(3)))} mm`
}

/** A point of the model, to a thousandth of a millimetre, or from 1000 on to a hundredth. */
export function coordinates(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toFixed(Math.abs(value) < 1000 ? 3 : 2))).join(', ')})`
}

export function shortened(text: string, max: number): string {
  // The cut may fall inside a surrogate pair.
  return text.length > max ? `${text.slice(0, max - 1).replace(/\p{Cs}$/u, '')}…` : text
}

/** Hangul, the blocks of Chinese and Japanese, full-width forms and emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu

/** The columns that a text takes in a terminal or a sheet: two for a wide character, and none for an accent. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length
  return Array.from(text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '').replace(WIDE, '  ')).length
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue
    const edits = isTransposition(name, candidate) ? 1 : distance(name, candidate)
    if (edits > 0 && edits < bestDistance) {
      best = candidate
      bestDistance = edits
    }
  }
  return best
}

/** ` Did you mean x?`, or nothing when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates)
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`
}

function isTransposition(a: string, b: string): boolean {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2)
}

/** A finding's specification or rule, or else its code in words. */
export function findingTitle({
  specification,
  rule,
  code,
}: {
  specification?: string
  rule?: string
  code: string
}): string {
  return specification ?? rule ?? codeInWords(code)
}

const MAX_MESSAGE_LENGTH = 600

/** For a list. What a rule asks comes last in its message, which therefore stays whole. Others may quote long text. */
export function listedMessage({ rule, message }: { rule?: string; message: string }): string {
  return rule === undefined ? shortened(message, MAX_MESSAGE_LENGTH) : message
}

/** `Missing value` for `missing-value`. */
export function codeInWords(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ')
}

export function withArticle(name: string): string {
  return `${/^(?!uni|us[ae]|one)[aeiou]/i.test(name) ? 'an' : 'a'} ${name}`
}

/** A number of things, such as `at least 1` or `2 to 3`. */
export function describeRange(low: number | null, high: number | null): string {
  if (low === high) return low === 0 ? 'none' : `exactly ${low ?? 0}`
  if (high === null) return `at least ${low ?? 0}`
  return low ? `${low} to ${high}` : `at most ${high}`
}

/** `no member`, `at least 2 members`. A name from the schema is given with no plural. */
export function describeNumber(low: number, high: number | null, noun: string, plural = noun): string {
  return high === 0 ? `no ${noun}` : `${describeRange(low, high)} ${(high ?? low) === 1 ? noun : plural}`
}
