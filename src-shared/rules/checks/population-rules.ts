import { listed } from '../../common/wording'
import { reachedSchemas, reachedTypes } from '../../express/reach'
import type { Algorithm, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { UniqueRule } from '../../express/syntax'
import { keyOf, textKeyOf } from '../aggregate'
import { Unevaluable } from '../budget'
import { Environment, topicOf } from '../explain/environment'
import { showWhole } from '../format-value'
import type { Machine } from '../machine'
import type { Instance } from '../population/instance'
import { ruleName, rulesOf } from '../rule-names'
import { logicalOf, type Value } from '../values'
import type { RuleRunner } from './rule-runner'
import { describeViolation, ruleFault, unevaluated, type Fault } from './fault'

/** Each duplicate lists at most this many of the others, or the findings would grow quadratically. */
const MAX_RELATED = 20

/** A fault for each instance that repeats the values of one with a lower id. Indeterminate values never clash. */
export function uniqueFaults(machine: Machine, runner: RuleRunner, entity: Entity, rule: UniqueRule): Fault[] {
  const name = ruleName(entity.name, rule.label, entity.syntax.unique.indexOf(rule), 'ur')
  const { population } = machine
  const instances = population.candidatesFor(rule) ?? (population.extentOf(entity).toArray() as Instance[])
  if (instances.length === 0 || population.countOf(entity) < 2) return []
  if (rule.attributes.some(({ target }) => !target)) {
    return [unevaluated(name, null, new Unevaluable('schema-fault', 'it names an attribute that is not declared'))]
  }

  const faults: Fault[] = []
  const groups = new Map<unknown, { values: Value[]; twins: Instance[] }>()
  for (const instance of instances) {
    const values = runner.attempt(name, 'local', () => uniqueValues(machine, rule, instance))
    if (values instanceof Unevaluable) faults.push(unevaluated(name, instance, values))
    else if (!values.includes(null)) {
      const key = values.length === 1 ? keyOf(values[0]) : values.map(textKeyOf).join()
      if (!groups.get(key)?.twins.push(instance)) groups.set(key, { values, twins: [instance] })
    }
  }

  const attributeNames = rule.attributes.map(({ target, name }) => (target ? spellingOf(target) : name))
  for (const { values, twins } of groups.values()) {
    if (twins.length < 2) continue
    const shared = listed(
      values.map((value, at) => `${attributeNames[at]} ${showWhole(value)}`),
      'and',
    )
    const verb = values.length === 1 ? 'is the same as that' : 'are the same as those'
    const message = `${shared} ${verb} of #${twins[0].id}; ${spellingOf(entity)} requires ${values.length === 1 ? 'it' : 'the combination'} to be unique.`
    const listedTwins = twins.slice(0, MAX_RELATED).map(({ id }) => id)
    for (const holder of twins.slice(1)) {
      const related = listedTwins.includes(holder.id) ? listedTwins.filter((id) => id !== holder.id) : listedTwins
      faults.push(ruleFault('unique', 'not-unique', name, holder, message, { related }))
    }
  }
  // Sorting all findings after each edit is quick when they come in long runs.
  return faults.sort((a, b) => (a.instance ?? 0) - (b.instance ?? 0))
}

export function uniqueValues(machine: Machine, rule: UniqueRule, instance: Instance): Value[] {
  return rule.attributes.map(({ target }) => {
    const slot = target && instance.combination.slotOf(target)
    return slot ? machine.read(instance, slot) : null
  })
}

/** Runs the statements of a RULE, and gives the environment in which its WHERE clause is evaluated. */
export function globalEnvironment(
  machine: Machine,
  runner: RuleRunner,
  algorithm: Algorithm,
): Environment | Unevaluable {
  const routine = machine.program.routineOf(algorithm)
  const run = (): Environment => new Environment(routine.compiler, routine.run([]), topicOf(null))
  return runner.attempt(algorithm.name, 'global', run)
}

/** One fault for each violated clause. It is located at the first offender, and lists them all. */
export function globalFaults(machine: Machine, runner: RuleRunner, algorithm: Algorithm): Fault[] {
  const env = globalEnvironment(machine, runner, algorithm)
  return rulesOf(algorithm).flatMap((rule): Fault | Fault[] => {
    if (env instanceof Unevaluable) return unevaluated(rule.name, null, env)
    const verdict = runner.attempt(rule.name, 'global', () => logicalOf(env.valueOf(rule.syntax.condition)))
    if (verdict instanceof Unevaluable) return unevaluated(rule.name, null, verdict)
    if (verdict !== false) return []
    const reason = describeViolation(rule, env, runner)
    const holder = reason.related ? machine.population.instanceWithId(reason.related[0]) : null
    return ruleFault('global', 'rule-violated', rule.name, holder, reason.message, reason)
  })
}

/** The schema's own rules, and each rule of an interfaced schema whose entities are all available here (11.4.6). */
export function globalRulesOf({ schema }: Machine): Algorithm[] {
  const available = new Set(reachedTypes(schema).values())
  return [...reachedSchemas(schema)].flatMap((other) =>
    [...other.rules.values()].filter(
      ({ syntax }) => other === schema || syntax.populations.every(({ target }) => target && available.has(target)),
    ),
  )
}
