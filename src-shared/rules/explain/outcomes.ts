import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import { Unevaluable } from '../budget'
import { ruleName, type Fault } from '../checks/fault'
import { siteOfGlobal } from '../checks/global'
import { isBounded } from '../checks/instance-rules'
import { uniqueValues } from '../checks/unique'
import { rulesOf, type Rule } from '../checks/where-rule'
import type { Instance } from '../model/instance'
import type { Engine } from '../validator'
import { logicalOf, type Logical } from '../values'
import type { Site } from './site'
import { trace } from './trace'
import { partOf, stepsOf, type Part } from './tree'
import { blameForRule, decisionIn, describeViolation } from './violation'

export type Verdict = 'passed' | 'violated' | 'unknown' | 'unevaluated'

/** How one rule came out for one instance, or for the file. */
export interface Outcome {
  /** `declaration.label`. */
  rule: string
  kind: 'where' | 'unique' | 'inverse' | 'global'
  verdict: Verdict
  /** Why it is violated or was not evaluated. */
  message: string | null
  /** For the rule of a defined type: the attribute, and the positions from 0 that lead to the value. */
  attribute: string | null
  path: readonly number[]
  source: Source
  span: Span
  offenders: number[]
  /** For a WHERE clause: its condition, and where that is evaluated. */
  condition: { rule: Rule; site: Site } | null
}

/** A type's rule is listed once for an attribute with many values, apart from those that violate it. */
const MOST_VIOLATIONS_PER_RULE = 20

/** Every rule that applies to an instance. */
export function outcomesOf(engine: Engine, instance: Instance): Outcome[] {
  const { instanceRules } = engine.checks
  const byRule = new Map<string, Outcome[]>()
  for (const application of instanceRules.applicationsTo(instance, [])) {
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
  return [...[...byRule.values()].flat(), ...declarativeOutcomes(engine, instance)]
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
export function partsOfOutcome({ condition, verdict }: Outcome): Part[] {
  if (!condition) return []
  const { rule, site } = condition
  const root = partOf(rule.syntax.condition, site, verdict === 'violated' ? true : null)
  const { owner } = rule
  if (owner.kind !== 'rule' || owner.syntax.body.length === 0) return [root]
  const children = (): Part[] => {
    const ran = trace(site.unit.machine, owner, [], site.topic)
    return stepsOf(ran, verdict === 'violated' ? decisionIn(rule, () => ran) : null)
  }
  const place = { source: owner.schema.source, span: owner.syntax.name }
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
    offenders: violation?.related ?? [],
    condition: site && { rule, site },
  }
}

/** UNIQUE and INVERSE have no expression to step through. Their outcomes come from the checks. */
function declarativeOutcomes({ machine, checks }: Engine, instance: Instance): Outcome[] {
  const outcome = (
    rule: string,
    kind: Outcome['kind'],
    source: Source,
    span: Span,
    fault: Fault | undefined,
  ): Outcome => ({
    rule,
    kind,
    verdict: !fault ? 'passed' : fault.kind === 'unevaluated' ? 'unevaluated' : 'violated',
    message: fault?.message ?? null,
    attribute: null,
    path: [],
    source,
    span,
    offenders: fault?.related ?? [],
    condition: null,
  })
  const unique = [...instance.shape.entities].flatMap((entity) =>
    entity.syntax.unique.map((rule, position) => {
      const faults = checks.uniqueFaults(rule)
      const own = faults.find(({ holder }) => holder === instance || holder === null)
      const twin = faults.find(({ related }) => related?.[0] === instance.id)
      const echo = twin?.holder && {
        ...twin,
        message: `#${twin.holder.id}: ${twin.message}`,
        related: [twin.holder.id],
      }
      const result = outcome(
        ruleName(entity.name, rule.label, position, 'ur'),
        'unique',
        entity.schema.source,
        rule,
        own ?? echo ?? undefined,
      )
      const isUnset = (): boolean => uniqueValues(machine, rule, instance).includes(null)
      return result.verdict === 'passed' && isUnset() ? { ...result, verdict: 'unknown' as const } : result
    }),
  )
  const inverse = instance.shape.slots.flatMap(({ role, declarations }) =>
    (role === 'inverse' ? declarations.filter(isBounded) : []).map(({ owner, name, syntax }) => {
      const rule = `${owner.name}.${name}`
      return outcome(
        rule,
        'inverse',
        owner.schema.source,
        syntax,
        checks.ruleFaults(instance).find((fault) => fault.rule === rule),
      )
    }),
  )
  return [...unique, ...inverse]
}
