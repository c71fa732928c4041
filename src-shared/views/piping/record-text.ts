import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import type { CodeToken } from '../../protocol/explanations'
import { firstMembers, formatParameter, type ValueStyle } from '../../rules/format-value'

type Run = [text: string, tone: CodeToken['tone']]

const MAX_MEMBERS = 6
const MAX_VALUE_LENGTH = 120
const TONES: Partial<Record<string, CodeToken['tone']>> = {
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
    ...bracketed(parameters.value.map((parameter) => formatParameter(parameter, recordStyle(wanted), file.bytes))),
  ])
  const runs: Run[] = [[`#${id}`, 'id'], ['=', null], ...(complex ? bracketed([body]) : body), [';', null]]
  let end = 0
  return runs.map(([text, tone]) => ({ text, tone, start: (end += text.length) - text.length }))
}

export function parameterText(file: ExchangeFile, parameter: Parameter): string {
  return formatParameter(parameter, recordStyle(new Set()), file.bytes)
    .map(([text]) => text)
    .join('')
}

function bracketed(members: Run[][]): Run[] {
  return [['(', null], ...members.flatMap((runs, at): Run[] => (at > 0 ? [[',', null], ...runs] : runs)), [')', null]]
}

function recordStyle(wanted: ReadonlySet<number>): ValueStyle<Parameter, Run[]> {
  return {
    asWritten: { maxBytes: MAX_VALUE_LENGTH + 1, typed: (name, value) => [[name, 'type'], ...bracketed([value])] },
    simple(content, kind) {
      const text = kind === 'string' ? `'${content.replaceAll("'", "''").replace(/\s+/g, ' ')}'` : content
      return [[text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text, TONES[kind] ?? null]]
    },
    list(members, format, room) {
      const shown = firstMembers(members).filter(
        ({ kind, value }, at) => members.size <= MAX_MEMBERS || at === 0 || (kind === 'reference' && wanted.has(value)),
      )
      const rest: Run[][] = shown.length < members.size ? [[[`… ${members.size - shown.length} more`, 'comment']]] : []
      return bracketed([...shown.map((member) => format(member, room)), ...rest])
    },
  }
}
