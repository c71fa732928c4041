import type { Cause, FindingFacts, FindingKind, Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { spellingOf } from '../../express/spelling'
import { NO_ROW } from '../../part21/links'
import { Unevaluable } from '../budget'
import { blameForRule } from '../explain/blame'
import { requirementOf } from '../explain/conditions'
import type { Environment, Mention } from '../explain/environment'
import { offendersOf } from '../explain/offenders'
import { sentenceFor } from '../explain/sentence'
import type { Instance } from '../population/instance'
import type { Population } from '../population/population'
import type { Rule } from '../rule-names'
import type { RuleRunner } from './rule-runner'

/** A finding whose span is relative to its instance's record, so that it stays valid through edits elsewhere. */
export interface Fault extends Omit<FindingFacts, 'instance'> {
  /** Null for a fault of the file as a whole. */
  holder: Instance | null
  /** Null for the whole record. */
  within: Span | null
  /** The values that a violation's message names. Its cause is looked for among them. */
  mentions?: Mention[]
}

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
): Fault {
  return { severity: kind === 'unevaluated' ? 'warning' : 'error', kind, code, rule, message, holder, within: null }
}

export function unevaluated(rule: string, holder: Instance | null, { code, message }: Unevaluable): Fault {
  return ruleFault('unevaluated', code, rule, holder, `${rule} could not be checked: ${message}.`)
}

/** Faults of a whole record, after which none of its values can be trusted. */
const RECORD_CODES = new Set(['attribute-count', 'unknown-entity', 'missing-part'])

/**
 * Finds the finding that a violation follows from. There are three ways to follow from one:
 * - the rule read an attribute that is itself at fault;
 * - it handed a function an instance that breaks a rule of its own;
 * - it asked a function about the instance's users, and they all break this same rule, as below an unused item.
 */
export class Causes {
  private readonly byHolder = new Map<Instance, Fault[]>()
  private readonly known = new Map<Fault, Fault | Cause | null>()

  constructor(
    private readonly population: Population,
    faults: readonly Fault[],
  ) {
    for (const fault of faults) if (fault.holder) getOrAdd(this.byHolder, fault.holder, () => []).push(fault)
  }

  /** The root cause of a fault. Null when it has none, or when its causes form a cycle. */
  of(fault: Fault): Cause | null {
    const chain = new Set<Fault>()
    let link: Fault | Cause = fault
    while ('holder' in link && !this.known.has(link) && !chain.has(link)) {
      chain.add(link)
      const next: Fault | Cause | null = this.directCause(link)
      if (next) link = next
      else this.known.set(link, link)
    }
    const root = 'holder' in link ? (this.known.get(link) ?? null) : link
    for (const member of chain) this.known.set(member, root)
    if (!root || !('holder' in root)) return root
    const { holder, code, rule } = root
    return holder && root !== fault ? { instance: holder.id, code, ...(rule !== undefined && { rule }) } : null
  }

  /** Prefers a cause that has no cause itself: the others may only share a distant fault. */
  private directCause(fault: Fault): Fault | Cause | null {
    const causes = this.possibleCauses(fault)
    const isFirst = (cause: Fault | Cause): boolean => !('holder' in cause) || this.possibleCauses(cause).length === 0
    return (causes.length > 1 && causes.find(isFirst)) || (causes.at(0) ?? null)
  }

  private possibleCauses(fault: Fault): (Fault | Cause)[] {
    return (fault.mentions ?? []).flatMap<Fault | Cause>((mention) => this.causesIn(mention, fault) ?? [])
  }

  private causesIn({ instance, attribute, isMissing }: Mention, fault: Fault): Fault[] | Fault | Cause | null {
    const others = this.byHolder.get(instance) ?? []
    if (attribute === null && instance === fault.holder) return this.sharedWithUsers(instance, fault)
    if (attribute === null)
      return others.filter(({ kind, severity }) => severity === 'error' && (kind === 'where' || kind === 'structure'))
    const own = others.find(
      (other) =>
        other !== fault &&
        other.severity === 'error' &&
        (other.attribute === attribute || RECORD_CODES.has(other.code)),
    )
    const isDangling = isMissing && this.population.file.referencesOf(instance.row).includes(NO_ROW)
    return own ?? (isDangling ? { instance: instance.id, code: 'dangling-reference' } : null)
  }

  private sharedWithUsers(instance: Instance, { rule }: Fault): Fault | null {
    let first: Fault | null = null
    for (const row of this.population.file.usersOf(instance.row)) {
      const shared = this.byHolder.get(this.population.instanceAt(row))?.find((other) => other.rule === rule)
      if (!shared) return null
      first ??= shared
    }
    return first
  }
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
