import type { Finding, Span } from '../../../common/finding'
import { nearestName } from '../../../common/wording'
import { parseDeclarations } from '../../../express/parse/parse'
import { KEYWORDS, LATER_KEYWORDS, type Token } from '../../../express/parse/tokenizer'
import type { Source } from '../../../express/source'
import { tokensIn } from '../caret'
import { indentAt, insertion, linesAfter, removal, replacement, spliced, type Splice } from '../splices'
import { plainFix, type SchemaFix } from './fix'

const ALL_KEYWORDS = [...KEYWORDS, ...LATER_KEYWORDS].map((keyword) => keyword.toLowerCase())
/** Each as it is written after the token before it. */
// prettier-ignore
const OFTEN_MISSING = [
  ';', ',', ')', ']', '}', ' :', ' :=', ' =', ' (', ' |', ' <*', ' OF', ' THEN', ' FOR', ' FROM', ' TO', ' WHERE',
]
const OFTEN_MISTAKEN: Record<string, string[] | undefined> = {
  '=': [':=', ':'],
  ':=': ['=', ':'],
  ':': [';', ':=', '='],
  ',': [';'],
  ';': [',', ':'],
  ')': [']'],
  ']': [')'],
  IN: ['<*'],
}
const NAMES: Record<string, string | undefined> = { ';': 'semicolon', ',': 'comma', ':': 'colon' }
const MAX_GUESSES = 3
const LOOK_AHEAD = 500

export function syntaxFixes(source: Source, finding: Finding): SchemaFix[] {
  const written = source.textOf(finding)
  const fixData = source.fixData.get(finding)
  switch (finding.code) {
    case 'missing-semicolon': {
      // The word that starts the next line may be a misspelt keyword, which needs no semicolon before it.
      const next = tokensIn(source, { start: finding.end, end: finding.end + LOOK_AHEAD }).at(0)
      const keyword = guesses(source, finding, () => (next ? respellings(source, next) : []), 1)
      return [...keyword, plainFix('Add the missing semicolon', insertion(finding.end, ';'))]
    }
    case 'stray-semicolon':
    case 'bad-character':
      return /\p{L}/u.test(written) ? [] : [plainFix(`Remove ${written}`, replacement(finding, ''))]
    case 'bad-string':
      if (written.startsWith("'")) return [plainFix('Close the string', insertion(finding.end, "'"))]
      return [
        plainFix('Use apostrophes', replacement(finding, `'${written.replace(/^"|"$/g, '').replaceAll("'", "''")}'`)),
      ]
    case 'unclosed-remark': {
      const [line] = source.text.slice(finding.start).split(/[\r\n]/, 1)
      return [plainFix('Close the remark at the end of its line', insertion(finding.start + line.length, ' *)'))]
    }
    case 'misspelt-keyword':
      return fixData?.kind === 'closer'
        ? [plainFix(`Change to ${fixData.closer}`, replacement(finding, fixData.closer))]
        : []
    case 'unexpected-token':
      if (fixData?.kind === 'closer') return closerFixes(source, finding, fixData.closer, fixData.opener)
      return guesses(source, finding, (tokens) => smallEdits(source, finding, tokens))
    default:
      return []
  }
}

function closerFixes(source: Source, finding: Finding, closer: string, opener: Span): SchemaFix[] {
  const previous = tokensIn(source, { start: opener.start, end: finding.start }).at(-1) ?? opener
  const line = `${indentAt(source.text, opener.start)}${closer};`
  const isOtherEnd = /^end/i.test(source.textOf(finding))
  const swap = plainFix(`Change to ${closer}`, replacement(finding, closer))
  return [
    ...guesses(source, finding, () => (isOtherEnd ? [swap] : []), 1),
    plainFix(`Add the missing ${closer}`, linesAfter(source.text, previous.end, line)),
  ]
}

/** The parser notices a fault at the token that is wrong, or shortly after. */
function smallEdits(source: Source, finding: Finding, tokens: Token[]): SchemaFix[] {
  const previous = tokens.findLast(({ end }) => end <= finding.start)
  const written = source.textOf(finding)
  const additions = OFTEN_MISSING.map((text) =>
    plainFix(`Add the missing ${NAMES[text.trim()] ?? text.trim()}`, insertion(previous?.end ?? finding.start, text)),
  )
  const swaps = (Object.hasOwn(OFTEN_MISTAKEN, written) ? (OFTEN_MISTAKEN[written] ?? []) : []).map((text) =>
    plainFix(`Change ${written} to ${text}`, replacement(finding, text)),
  )
  const removals = written === '' ? [] : [plainFix(`Remove ${written}`, removal(source.text, finding))]
  return [...tokens.flatMap((token) => respellings(source, token)), ...additions, ...swaps, ...removals]
}

function respellings(source: Source, token: Token): SchemaFix[] {
  if (token.kind !== 'name' || token.text.length < 2) return []
  return ALL_KEYWORDS.filter((keyword) => nearestName(token.text, [keyword]))
    .map((keyword) => keyword.toUpperCase())
    .map((keyword) => plainFix(`Change ${source.textOf(token)} to ${keyword}`, replacement(token, keyword)))
}

/**
 * Tries each candidate on the declarations around a fault, and keeps those that leave the fewest faults, if that is
 * fewer than before. `candidates` is given the token at fault and the one before it.
 */
function guesses(
  source: Source,
  finding: Finding,
  candidates: (tokens: Token[]) => SchemaFix[],
  max = MAX_GUESSES,
): SchemaFix[] {
  const around = surroundings(source, finding)
  const text = source.textOf(around)
  const faultsWith = (splices: Splice[]): number => {
    const moved = splices.map((each) => ({ ...each, start: each.start - around.start, end: each.end - around.start }))
    return parseDeclarations('', spliced(text, moved)).findings.length
  }
  const tokens = tokensIn(source, { start: around.start, end: finding.end }).slice(-2)
  const tried = candidates(tokens).map((fix) => ({ fix, faults: faultsWith(fix.splices('')) }))
  const fewest = Math.min(faultsWith([]) - 1, ...tried.map(({ faults }) => faults))
  return tried.flatMap(({ fix, faults }) => (faults === fewest ? fix : [])).slice(0, max)
}

/** From the declaration before to the one after, so that trying an edit costs little in a long form. */
function surroundings({ tree, text }: Source, { start, end }: Span): Span {
  const schema = tree.schemas.findLast((each) => each.start <= start)
  const declarations = schema?.declarations.filter(({ kind }) => kind !== 'constant') ?? []
  return {
    start: (declarations.findLast((each) => each.end < start) ?? schema)?.start ?? 0,
    end: declarations.find((each) => each.start > end)?.end ?? text.length,
  }
}
