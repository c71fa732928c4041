import type { FindingFacts, FindingKind, Span } from '../../common/finding'
import { spellingOf } from '../../express/spelling'
import { Unevaluable } from '../budget'
import { blameForRule } from '../explain/blame'
import { requirementOf } from '../explain/conditions'
import type { Environment, Mention } from '../explain/environment'
import { offendersOf } from '../explain/offenders'
import { sentenceFor } from '../explain/sentence'
import type { Instance } from '../population/instance'
import type { Rule } from '../rule-names'
import type { RuleRunner } from './rule-runner'

/**
 * A finding whose span is relative to its instance's record, so that it stays valid through edits elsewhere. It is
 * plain data, which threads can pass on.
 */
export interface Fault extends FindingFacts {
  /** Null for the whole record. */
  within: Span | null
  /** The values that a violation's message names. Its cause is looked for among them. */
  mentions?: Mention[]
}

export const NO_FAULTS: readonly Fault[] = []

export function relativeTo(record: Span, { start, end }: Span): Span {
  return { start: start - record.start, end: end - record.start }
}

/** A fault of a whole record under a named rule. It is an error, unless the rule could not be evaluated. */
export function ruleFault(
  kind: FindingKind,
  code: string,
  rule: string,
  holder: Instance | null,
  message: string,
  { related, mentions }: Partial<Fault> = {},
): Fault {
  const severity = kind === 'unevaluated' ? 'warning' : 'error'
  return { severity, kind, code, rule, message, instance: holder?.id, within: null, related, mentions }
}

export function unevaluated(rule: string, holder: Instance | null, { code, message }: Unevaluable): Fault {
  return ruleFault('unevaluated', code, rule, holder, `${rule} could not be checked: ${message}.`)
}

/** Why a rule is FALSE, in one line, and the instances that are to blame. */
export function describeViolation(
  rule: Rule,
  env: Environment,
  runner: RuleRunner,
): Pick<Fault, 'message' | 'related' | 'mentions'> {
  const owner = spellingOf(rule.owner)
  const scope = rule.owner.kind === 'rule' ? 'global' : 'local'
  // Under a name of its own, so that an explanation that runs out of steps takes none from the rule.
  const attempt = <Result>(work: () => Result): Result | null => {
    const result = runner.attempt(`${rule.name} explained`, scope, work)
    return result instanceof Unevaluable ? null : result
  }
  const ids = attempt(() => {
    const { selected, involved } = offendersOf(blameForRule(rule, env))
    return selected.length > 0 || scope === 'local' ? selected.map(({ id }) => id) : involved()
  })
  const related = [...new Set(ids)].filter((id) => id !== env.topic.subject?.id)
  env.topic.mentions = []
  const subject = env.selfName ?? (env.topic.subject ? `#${env.topic.subject.id}` : 'the file')
  const message =
    attempt(() => sentenceFor(requirementOf(rule, env), owner)) ??
    `${subject} does not meet ${owner}, and no single value can be named as the reason.`
  return { message, mentions: env.topic.mentions, ...(related.length > 0 && { related }) }
}
