import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import type { CodeToken } from '../../protocol/explanations'

type Run = [text: string, tone: CodeToken['tone']]

const MOST_MEMBERS = 6
const LONGEST_VALUE = 120
const TONES: Partial<Record<Parameter['kind'], CodeToken['tone']>> = {
  reference: 'id',
  string: 'string',
  integer: 'number',
  real: 'number',
  enumeration: 'enumeration',
}

/** A record on one line. Of a long list it keeps the first member and those that are `wanted`. */
export function recordTokens(file: ExchangeFile, row: number, wanted: ReadonlySet<number>): CodeToken[] {
  const { id, complex, parts } = file.record(row)
  const body = parts.flatMap(({ name, parameters }): Run[] => [
    [name.toUpperCase(), 'type'],
    ...bracketed(parameters.value.map((parameter) => runsOf(file, parameter, wanted))),
  ])
  const runs: Run[] = [[`#${id}`, 'id'], ['=', null], ...(complex ? bracketed([body]) : body), [';', null]]
  let end = 0
  return runs.map(([text, tone]) => ({ text, tone, start: (end += text.length) - text.length }))
}

export function parameterText(file: ExchangeFile, parameter: Parameter): string {
  return runsOf(file, parameter, new Set())
    .map(([text]) => text)
    .join('')
}

function bracketed(members: Run[][]): Run[] {
  return [['(', null], ...members.flatMap((runs, at): Run[] => (at > 0 ? [[',', null], ...runs] : runs)), [')', null]]
}

function runsOf(file: ExchangeFile, parameter: Parameter, wanted: ReadonlySet<number>): Run[] {
  if (parameter.kind === 'typed')
    return [[parameter.name.toUpperCase(), 'type'], ...bracketed([runsOf(file, parameter.value, wanted)])]
  if (parameter.kind !== 'list') {
    const text = valueText(file, parameter)
    return [[text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text, TONES[parameter.kind] ?? null]]
  }
  const all = parameter.value
  const shown = all.filter(
    (member, at) => all.length <= MOST_MEMBERS || at === 0 || (member.kind === 'reference' && wanted.has(member.value)),
  )
  const rest: Run[][] = shown.length < all.length ? [[[`… ${all.length - shown.length} more`, 'comment']]] : []
  return bracketed([...shown.map((member) => runsOf(file, member, wanted)), ...rest])
}

/** A string is shown decoded. All else is ASCII. */
function valueText({ bytes }: ExchangeFile, { kind, value, start, end }: Parameter): string {
  if (kind === 'string') return `'${value.replaceAll("'", "''").replace(/\s+/g, ' ')}'`
  return String.fromCharCode(...bytes.subarray(start, Math.min(end, start + LONGEST_VALUE + 1)))
}
