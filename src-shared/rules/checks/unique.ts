import { spellingOf } from '../../express/spelling'
import { listed } from '../../common/wording'
import type { Entity } from '../../express/schema'
import type { UniqueRule } from '../../express/syntax'
import { keyOf, textKeyOf } from '../aggregate'
import { Unevaluable } from '../budget'
import { showValue } from '../explain/phrases'
import type { Machine } from '../machine'
import type { Instance } from '../model/instance'
import type { Value } from '../values'
import type { Allowance } from './allowance'
import { ruleName, unevaluated, type Fault } from './fault'

/** More twins than this are not listed with each of them, or the findings would grow with the square. */
const MOST_RELATED = 20

/** Each instance that repeats the values of one with a lower id has a fault. One with an indeterminate value has none. */
export function uniqueFaults(machine: Machine, allowance: Allowance, entity: Entity, rule: UniqueRule): Fault[] {
  const name = ruleName(entity.name, rule.label, entity.syntax.unique.indexOf(rule), 'ur')
  const instances = machine.population.extentOf(entity).toArray() as Instance[]
  if (instances.length < 2) return []
  if (rule.attributes.some(({ target }) => !target)) {
    return [unevaluated(name, null, new Unevaluable('schema-fault', 'it names an attribute that is not declared'))]
  }

  const faults: Fault[] = []
  const groups = new Map<unknown, { values: Value[]; twins: Instance[] }>()
  for (const instance of instances) {
    const values = allowance.attempt(name, 'local', () => uniqueValues(machine, rule, instance))
    if (values instanceof Unevaluable) faults.push(unevaluated(name, instance, values))
    else if (!values.includes(null)) {
      const key = values.length === 1 ? keyOf(values[0]) : values.map(textKeyOf).join()
      if (!groups.get(key)?.twins.push(instance)) groups.set(key, { values, twins: [instance] })
    }
  }

  for (const { values, twins } of groups.values()) {
    if (twins.length < 2) continue
    const shared = listed(
      rule.attributes.map(
        (attribute, at) =>
          `${attribute.target ? spellingOf(attribute.target) : attribute.name} ${showValue(values[at])}`,
      ),
      'and',
    )
    const verb = values.length === 1 ? 'is the same as that' : 'are the same as those'
    const message = `${shared} ${verb} of #${twins[0].id}; ${spellingOf(entity)} requires ${values.length === 1 ? 'it' : 'the combination'} to be unique.`
    const listedTwins = twins.slice(0, MOST_RELATED).map(({ id }) => id)
    for (const holder of twins.slice(1)) {
      const related = listedTwins.includes(holder.id) ? listedTwins.filter((id) => id !== holder.id) : listedTwins
      faults.push({
        severity: 'error',
        kind: 'unique',
        code: 'not-unique',
        rule: name,
        message,
        related,
        holder,
        within: null,
      })
    }
  }
  return faults
}

export function uniqueValues(machine: Machine, rule: UniqueRule, instance: Instance): Value[] {
  return rule.attributes.map(({ target }) => {
    const slot = target && instance.shape.slotOf(target)
    return slot ? machine.read(instance, slot) : null
  })
}
