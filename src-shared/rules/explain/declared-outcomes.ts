import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import { Unevaluable } from '../budget'
import { ruleName, type Fault } from '../checks/fault'
import { isBounded } from '../checks/instance-rules'
import { uniqueValues } from '../checks/unique'
import { Unit } from '../compile/unit'
import type { Instance } from '../model/instance'
import type { Engine } from '../validator'
import type { Outcome } from './outcomes'
import { plainPart } from './part'
import { Site, topicOf } from './site'
import { partOf } from './tree'

// These have no condition to step through. Their outcomes come from the checks.

export function uniqueOutcomes({ machine, checks }: Engine, instance: Instance): Outcome[] {
  return [...instance.shape.entities].flatMap(({ name: entity, schema: { source }, syntax }) =>
    syntax.unique.map((rule, position): Outcome => {
      const name = ruleName(entity, rule.label, position, 'ur')
      const faults = checks.uniqueFaults(rule)
      const own = faults.find(({ holder }) => holder === instance || holder === null)
      const twin = faults.find(({ related }) => related?.[0] === instance.id)
      const echo = twin?.holder && {
        ...twin,
        message: `#${twin.holder.id}: ${twin.message}`,
        related: [twin.holder.id],
      }
      const outcome = outcomeOf(name, 'unique', source, rule, own ?? echo ?? undefined)
      const values = checks.allowance.attempt(name, 'local', () => uniqueValues(machine, rule, instance))
      if (values instanceof Unevaluable) return outcome
      const isBlamed = outcome.verdict === 'violated'
      const facts = rule.attributes.map((span, at) =>
        plainPart('expression', source.excerpt(span), { place: { source, span }, value: () => values[at], isBlamed }),
      )
      const isUnknown = outcome.verdict === 'passed' && values.includes(null)
      return { ...outcome, facts, verdict: isUnknown ? 'unknown' : outcome.verdict }
    }),
  )
}

export function inverseOutcomes({ machine, checks }: Engine, instance: Instance): Outcome[] {
  const inverses = instance.shape.slots.flatMap(({ role, declarations }) => (role === 'inverse' ? declarations : []))
  return inverses.filter(isBounded).map((attribute) => {
    const { owner, name, syntax } = attribute
    const { source } = owner.schema
    const rule = `${owner.name}.${name}`
    const fault = checks.ruleFaults(instance).find((one) => one.rule === rule)
    const outcome = outcomeOf(rule, 'inverse', source, syntax, fault)
    const count = plainPart('expression', `SIZEOF(${spellingOf(attribute)})`, {
      place: { source, span: syntax },
      value: () => machine.program.inverseUsers(instance, attribute)?.length ?? null,
      isBlamed: outcome.verdict === 'violated',
    })
    return { ...outcome, facts: [count] }
  })
}

/** `faults` are those of the attributes that could not be derived. */
export function derivationOutcomes({ machine }: Engine, instance: Instance, faults: readonly Fault[]): Outcome[] {
  return instance.shape.slots.flatMap(({ name, attribute: { owner, syntax } }) => {
    const rule = `${owner.name}.${name}`
    const fault = faults.find((one) => one.rule === rule)
    if (!fault) return []
    const { source } = owner.schema
    const unit = new Unit(machine, source)
    const site = new Site(unit, unit.newFrame(instance), topicOf(instance))
    const facts = syntax.derivation ? [partOf(syntax.derivation, site, null)] : []
    return { ...outcomeOf(rule, 'derive', source, syntax, fault), facts }
  })
}

function outcomeOf(rule: string, kind: Outcome['kind'], source: Source, span: Span, fault?: Fault): Outcome {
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
