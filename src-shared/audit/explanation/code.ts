import { isKeyword, Tokenizer, type Token } from '../../express/parse/tokenizer'
import { Source } from '../../express/source'
import type { CodeToken } from '../../protocol/explanations'

const TONES: Partial<Record<Token['kind'], CodeToken['tone']>> = {
  'built-in': 'id',
  string: 'string',
  integer: 'number',
  real: 'number',
  bits: 'number',
  TRUE: 'enumeration',
  FALSE: 'enumeration',
  UNKNOWN: 'enumeration',
  '?': 'enumeration',
}

/** All of a piece of EXPRESS, in coloured runs. It need not be well formed. `offset` is where it starts in its source. */
export function coloured(text: string, offset = 0): CodeToken[] {
  const tokenizer = new Tokenizer(new Source('', text))
  const runs: { start: number; end: number; tone: CodeToken['tone'] }[] = []
  for (let token = tokenizer.next(); token.kind !== 'end'; token = tokenizer.next()) {
    const last = runs.at(-1)
    if (token.kind === 'integer' && last && text[token.start - 1] === '#')
      Object.assign(last, { end: token.end, tone: 'id' })
    else
      runs.push({
        start: token.start,
        end: token.end,
        tone: TONES[token.kind] ?? (isKeyword(token) ? 'keyword' : null),
      })
  }
  for (const { start, end } of tokenizer.remarks) runs.push({ start, end, tone: 'comment' })

  const tokens: CodeToken[] = []
  let at = 0
  const takeUpTo = (end: number, tone: CodeToken['tone']): void => {
    if (end <= at) return
    tokens.push({ text: text.slice(at, end), tone, start: offset + at })
    at = end
  }
  for (const { start, end, tone } of runs.sort((a, b) => a.start - b.start)) {
    takeUpTo(start, null)
    takeUpTo(end, tone)
  }
  takeUpTo(text.length, null)
  return tokens
}

/** Published rules put the schema's name, which can be 50 letters long, before every name of a type. */
export function withoutSchemaName(text: string, schemaName: string): string {
  return text.replaceAll(`'${schemaName.toUpperCase()}.`, "'….").replaceAll("'….' + '", "'….").replaceAll("'….", "'…")
}
