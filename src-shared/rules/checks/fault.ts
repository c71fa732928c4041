import type { FindingFacts, Span } from '../../common/finding'
import type { Unevaluable } from '../budget'
import type { Mention } from '../explain/site'
import type { Instance } from '../model/instance'

/** A finding whose place is kept from the start of its instance's record, so that it outlives edits elsewhere. */
export interface Fault extends Omit<FindingFacts, 'instance'> {
  /** Null for a fault of the file as a whole. */
  holder: Instance | null
  /** Null for the whole record. */
  within: Span | null
  /** What a violation's message speaks of, which is where its cause is looked for. */
  mentions?: Mention[]
}

export function relativeTo(record: Span, { start, end }: Span): Span {
  return { start: start - record.start, end: end - record.start }
}

export function unevaluated(rule: string, holder: Instance | null, { code, message }: Unevaluable): Fault {
  return {
    severity: 'warning',
    kind: 'unevaluated',
    code,
    rule,
    message: `${rule} could not be checked: ${message}.`,
    holder,
    within: null,
  }
}

/** `declaration.label`. A rule with no label goes by its position, as if it had the usual one. */
export function ruleName(declaration: string, label: { name: string } | null, position: number, prefix = 'wr'): string {
  return `${declaration}.${label?.name ?? `${prefix}${position + 1}`}`
}
