import type { FindingFacts, Span } from '../../common/finding'
import { groupedBy } from '../../common/grouped'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import { Unevaluable } from '../../rules/budget'
import { describeViolation, type Fault } from '../../rules/checks/fault'
import { isBounded } from '../../rules/checks/instance-rules'
import { globalEnvironment, uniqueValues } from '../../rules/checks/population-rules'
import { blameForRule, decisionIn, trace } from '../../rules/explain/blame'
import { Environment, topicOf } from '../../rules/explain/environment'
import type { Instance } from '../../rules/population/instance'
import { ruleName, rulesOf, type Rule } from '../../rules/rule-names'
import type { Engine } from '../../rules/validator'
import { logicalOf, type Logical } from '../../rules/values'
import { packChecksOf } from '../agreements/pack-checks'
import { nodeOf, plainNode, stepsOf, type RuleNode } from './tree'

type Verdict = 'passed' | 'violated' | 'unknown' | 'unevaluated'

/** How one rule came out for one instance, or for the file. */
export interface Outcome {
  /** `declaration.label`. */
  rule: string
  kind: 'where' | 'unique' | 'inverse' | 'global' | 'derive' | 'agreement'
  verdict: Verdict
  /** Why it is violated or was not evaluated. */
  message: string | null
  /** For the rule of a defined type: the attribute, and the positions from 0 that lead to the value. */
  attribute: string | null
  path: readonly number[]
  source: Source
  span: Span
  /** The RULE or TYPE that it is a clause of. Its remark is shown when the clause has none. */
  declaration: Span | null
  offenders: number[]
  /** For a WHERE clause: its condition, and where that is evaluated. */
  condition: { rule: Rule; env: Environment } | null
  /** For any other rule: the values that it is about. */
  facts: RuleNode[]
}

/** A type's rule is listed once for an attribute with many values, apart from those that violate it. */
const MAX_VIOLATIONS_PER_RULE = 20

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
    const isNews = earlier.length === 0 || (result !== true && earlier.length < MAX_VIOLATIONS_PER_RULE)
    if (!isNews) continue
    const outcome = whereOutcome(engine, rule, instanceRules.environmentOf(instance, application), result)
    const located = { ...outcome, attribute: within?.slot.name ?? null, path: within?.path ?? [] }
    byRule.set(key, [...earlier.filter(({ verdict }) => verdict !== 'passed'), located])
  }
  return [
    ...[...byRule.values()].flat(),
    ...derivationOutcomes(engine, instance, underived),
    ...uniqueOutcomes(engine, instance),
    ...inverseOutcomes(engine, instance),
    ...agreementOutcomes(engine, instance),
  ]
}

/** For each agreement on the instance, or for null on the file: its clauses that do not hold, or else its first. */
export function agreementOutcomes(engine: Engine, instance: Instance | null): Outcome[] {
  const checks = packChecksOf(engine)
  if (!checks) return []
  const outcomes = checks.clausesFor(instance).map((clause): Outcome => {
    const { rule } = clause
    const finding = checks.findingOf(clause, instance) ?? undefined
    const outcome = outcomeOf(rule.name, 'agreement', rule.owner.schema.source, rule.syntax, finding)
    const condition = { rule, env: checks.environmentOf(clause, instance) }
    return { ...outcome, condition, declaration: rule.owner.syntax }
  })
  return [...groupedBy(outcomes, ({ rule }) => rule).values()].flatMap((clauses) => {
    const unmet = clauses.filter(({ verdict }) => verdict !== 'passed')
    return unmet.length > 0 ? unmet : clauses[0]
  })
}

/** Null when there is no global rule of this name. */
export function globalOutcome(engine: Engine, name: string): Outcome | null {
  const { machine, checks } = engine
  const rule = checks.globalRules.flatMap(rulesOf).find((one) => one.name === name)
  if (rule?.owner.kind !== 'rule') return null
  const env = globalEnvironment(machine, checks.runner, rule.owner)
  if (env instanceof Unevaluable) return whereOutcome(engine, rule, null, env)
  const result = checks.runner.attempt(name, 'global', () => logicalOf(env.valueOf(rule.syntax.condition)))
  return whereOutcome(engine, rule, env, result)
}

/** The lines of the explanation: the condition and, for a global rule with statements, those that ran. */
export function nodesOfOutcome({ condition, verdict, facts }: Outcome): RuleNode[] {
  if (!condition) return facts
  const { rule, env } = condition
  const root = nodeOf(rule.syntax.condition, env, verdict === 'violated' ? true : null)
  const { owner } = rule
  if (owner.kind !== 'rule' || owner.syntax.body.length === 0) return [root]
  const children = (): RuleNode[] => {
    const ran = trace(env.machine, owner, [], env.topic)
    return stepsOf(ran, verdict === 'violated' ? decisionIn(rule, () => ran) : null)
  }
  const place = { source: owner.schema.source, span: owner.syntax }
  const isBlamed = verdict === 'violated' && blameForRule(rule, env).env !== env
  return [root, { role: 'body', text: `RULE ${env.textOf(owner.syntax.name)}`, place, value: null, isBlamed, children }]
}

function whereOutcome({ checks }: Engine, rule: Rule, env: Environment | null, result: Logical | Unevaluable): Outcome {
  const { name, owner, syntax } = rule
  const outcome = outcomeOf(name, owner.kind === 'rule' ? 'global' : 'where', owner.schema.source, syntax)
  outcome.declaration = owner.kind === 'entity' ? null : owner.syntax
  outcome.condition = env && { rule, env }
  if (result instanceof Unevaluable)
    return { ...outcome, verdict: 'unevaluated', message: `It could not be checked: ${result.message}.` }
  if (result !== false) return result === true ? outcome : { ...outcome, verdict: 'unknown' }
  const violation = env && describeViolation(rule, env, checks.runner)
  return { ...outcome, verdict: 'violated', message: violation?.message ?? null, offenders: violation?.related ?? [] }
}

// UNIQUE, INVERSE and DERIVE have no condition to step through, so their outcomes come from the checks.

function uniqueOutcomes({ machine, checks }: Engine, instance: Instance): Outcome[] {
  return [...instance.combination.entities].flatMap(({ name: entity, schema: { source }, syntax }) =>
    syntax.unique.map((rule, position): Outcome => {
      const name = ruleName(entity, rule.label, position, 'ur')
      const faults = checks.uniqueFaults(rule)
      const own = faults.find((fault) => (fault.instance ?? instance.id) === instance.id)
      const twin = faults.find(({ related }) => related?.[0] === instance.id)
      const echo =
        twin?.instance === undefined
          ? undefined
          : { ...twin, message: `#${twin.instance}: ${twin.message}`, related: [twin.instance] }
      const outcome = outcomeOf(name, 'unique', source, rule, own ?? echo)
      const values = checks.runner.attempt(name, 'local', () => uniqueValues(machine, rule, instance))
      if (values instanceof Unevaluable) return outcome
      const isBlamed = outcome.verdict === 'violated'
      const facts = rule.attributes.map((span, at) =>
        plainNode('expression', source.excerpt(span), { place: { source, span }, value: () => values[at], isBlamed }),
      )
      const isUnknown = outcome.verdict === 'passed' && values.includes(null)
      return { ...outcome, facts, verdict: isUnknown ? 'unknown' : outcome.verdict }
    }),
  )
}

function inverseOutcomes({ machine, checks }: Engine, instance: Instance): Outcome[] {
  const inverses = instance.combination.slots.flatMap(({ role, declarations }) =>
    role === 'inverse' ? declarations : [],
  )
  return inverses.filter(isBounded).map((attribute) => {
    const { owner, name, syntax } = attribute
    const { source } = owner.schema
    const rule = `${owner.name}.${name}`
    const fault = checks.ruleFaults(instance).find((one) => one.rule === rule)
    const outcome = outcomeOf(rule, 'inverse', source, syntax, fault)
    const count = plainNode('expression', `SIZEOF(${spellingOf(attribute)})`, {
      place: { source, span: syntax },
      value: () => machine.program.inverseUsers(instance, attribute)?.length ?? null,
      isBlamed: outcome.verdict === 'violated',
    })
    return { ...outcome, facts: [count] }
  })
}

/** `faults` are those of the attributes that could not be derived. */
function derivationOutcomes({ machine }: Engine, instance: Instance, faults: readonly Fault[]): Outcome[] {
  return instance.combination.slots.flatMap(({ name, attribute: { owner, syntax } }) => {
    const rule = `${owner.name}.${name}`
    const fault = faults.find((one) => one.rule === rule)
    if (!fault) return []
    const { source } = owner.schema
    const env = Environment.of(machine, source, instance, topicOf(instance))
    const facts = syntax.derivation ? [nodeOf(syntax.derivation, env, null)] : []
    return { ...outcomeOf(rule, 'derive', source, syntax, fault), facts }
  })
}

function outcomeOf(rule: string, kind: Outcome['kind'], source: Source, span: Span, fault?: FindingFacts): Outcome {
  return {
    rule,
    kind,
    verdict: !fault ? 'passed' : fault.kind === 'unevaluated' ? 'unevaluated' : 'violated',
    message: fault?.message ?? null,
    attribute: null,
    path: [],
    source,
    span,
    declaration: null,
    offenders: fault?.related ?? [],
    condition: null,
    facts: [],
  }
}
