import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import { Unevaluable } from '../budget'
import type { Fault } from '../checks/fault'
import { siteOfGlobal } from '../checks/global'
import { rulesOf, type Rule } from '../checks/where-rule'
import type { Instance } from '../model/instance'
import type { Engine } from '../validator'
import { logicalOf, type Logical } from '../values'
import { derivationOutcomes, inverseOutcomes, uniqueOutcomes } from './declared-outcomes'
import type { Part } from './part'
import type { Site } from './site'
import { trace } from './trace'
import { partOf, stepsOf } from './tree'
import { blameForRule, decisionIn, describeViolation } from './violation'

export type Verdict = 'passed' | 'violated' | 'unknown' | 'unevaluated'

/** How one rule came out for one instance, or for the file. */
export interface Outcome {
  /** `declaration.label`. */
  rule: string
  kind: 'where' | 'unique' | 'inverse' | 'global' | 'derive'
  verdict: Verdict
  /** Why it is violated or was not evaluated. */
  message: string | null
  /** For the rule of a defined type: the attribute, and the positions from 0 that lead to the value. */
  attribute: string | null
  path: readonly number[]
  source: Source
  span: Span
  /** The RULE or TYPE that it is a clause of, whose remark speaks for it too. */
  declaration: Span | null
  offenders: number[]
  /** For a WHERE clause: its condition, and where that is evaluated. */
  condition: { rule: Rule; site: Site } | null
  /** For any other rule: the values that it is about. */
  facts: Part[]
}

/** A type's rule is listed once for an attribute with many values, apart from those that violate it. */
const MOST_VIOLATIONS_PER_RULE = 20

/** Every rule that applies to an instance. */
export function outcomesOf(engine: Engine, instance: Instance): Outcome[] {
  const { instanceRules } = engine.checks
  const byRule = new Map<string, Outcome[]>()
  const underived: Fault[] = []
  for (const application of instanceRules.applicationsTo(instance, underived)) {
    const { rule, within } = application
    const key = `${rule.name} ${within?.slot.name ?? ''}`
    const earlier = byRule.get(key) ?? []
    const result = instanceRules.verdictOf(application)
    const isNews = earlier.length === 0 || (result !== true && earlier.length < MOST_VIOLATIONS_PER_RULE)
    if (!isNews) continue
    const outcome = whereOutcome(engine, rule, instanceRules.siteOf(instance, application), result)
    const located = { ...outcome, attribute: within?.slot.name ?? null, path: within?.path ?? [] }
    byRule.set(key, [...earlier.filter(({ verdict }) => verdict !== 'passed'), located])
  }
  return [
    ...[...byRule.values()].flat(),
    ...derivationOutcomes(engine, instance, underived),
    ...uniqueOutcomes(engine, instance),
    ...inverseOutcomes(engine, instance),
  ]
}

/** Null when there is no global rule of this name. */
export function globalOutcome(engine: Engine, name: string): Outcome | null {
  const { machine, checks } = engine
  const rule = checks.globalRules.flatMap(rulesOf).find((one) => one.name === name)
  if (rule?.owner.kind !== 'rule') return null
  const site = siteOfGlobal(machine, checks.allowance, rule.owner)
  if (site instanceof Unevaluable) return whereOutcome(engine, rule, null, site)
  const result = checks.allowance.attempt(name, 'global', () => logicalOf(site.valueOf(rule.syntax.condition)))
  return whereOutcome(engine, rule, site, result)
}

/** The lines of the explanation: the condition and, for a global rule with statements, those that ran. */
export function partsOfOutcome({ condition, verdict, facts }: Outcome): Part[] {
  if (!condition) return facts
  const { rule, site } = condition
  const root = partOf(rule.syntax.condition, site, verdict === 'violated' ? true : null)
  const { owner } = rule
  if (owner.kind !== 'rule' || owner.syntax.body.length === 0) return [root]
  const children = (): Part[] => {
    const ran = trace(site.unit.machine, owner, [], site.topic)
    return stepsOf(ran, verdict === 'violated' ? decisionIn(rule, () => ran) : null)
  }
  const place = { source: owner.schema.source, span: owner.syntax }
  const isBlamed = verdict === 'violated' && blameForRule(rule, site).site !== site
  return [
    root,
    { role: 'body', text: `RULE ${site.textOf(owner.syntax.name)}`, place, value: null, isBlamed, children },
  ]
}

function whereOutcome({ checks }: Engine, rule: Rule, site: Site | null, result: Logical | Unevaluable): Outcome {
  const verdict =
    result instanceof Unevaluable
      ? 'unevaluated'
      : result === true
        ? 'passed'
        : result === false
          ? 'violated'
          : 'unknown'
  const violation = site && result === false ? describeViolation(rule, site, checks.allowance) : null
  return {
    rule: rule.name,
    kind: rule.owner.kind === 'rule' ? 'global' : 'where',
    verdict,
    message:
      result instanceof Unevaluable ? `It could not be checked: ${result.message}.` : (violation?.message ?? null),
    attribute: null,
    path: [],
    source: rule.owner.schema.source,
    span: rule.syntax,
    declaration: rule.owner.kind === 'entity' ? null : rule.owner.syntax,
    facts: [],
    offenders: violation?.related ?? [],
    condition: site && { rule, site },
  }
}
