import { withArticle } from '../../common/wording'
import { ownExplicitAttributes } from '../../express/entities'
import type { Entity } from '../../express/schema'
import { nameIn } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { InstanceBuilder } from '../../model/write/new-instance'
import type { Draft } from '../../part21/edit/draft'
import type { InstanceRecord } from '../../part21/record'
import { compareEntityNames } from '../../part21/record-types'
import type { Machine } from '../../rules/machine'
import type { Instance } from '../../rules/population/instance'
import type { Fixes } from './fix'
import { choiceOf } from './questions'

/** Past this many, the subtypes are offered as one list to choose from. */
const MAX_SUBTYPES_OFFERED = 2

/** Turns an instance into one of those entities that are more specific than it is, keeping all of its values. */
export function* subtypeFixes(machine: Machine, instance: Instance, entities: readonly Entity[]): Fixes {
  const { id, combination } = instance
  const subtypes = [...new Set(entities)].filter(
    (entity) =>
      !entity.abstract &&
      !combination.entities.has(entity) &&
      combination.leaves.some((leaf) => entity.lineage.includes(leaf)),
  )
  if (subtypes.length <= MAX_SUBTYPES_OFFERED) {
    return yield* subtypes.map((entity) => ({
      key: `become ${entity.name}`,
      title: `Make #${id} ${withArticle(spellingOf(entity))}`,
      apply: (draft: Draft) => specialise(machine, draft, instance, entity),
    }))
  }
  const names = subtypes.map((entity) => nameIn(machine.schema, entity))
  const { input, write } = choiceOf(`Subtype of ${combination.name}`, names, (name) => name)
  const apply = (draft: Draft, answer: string): void =>
    specialise(machine, draft, instance, subtypes[names.indexOf(write(answer))])
  yield { key: `subtype ${combination.name}`, title: `Make #${id} a subtype…`, input, apply }
}

function specialise(machine: Machine, draft: Draft, { row, combination }: Instance, entity: Entity): void {
  const record = machine.population.file.record(row)
  if (record.complex) return addParts(machine, draft, record, [...combination.leaves, entity])
  const [{ start, parameters }] = record.parts
  const values = machine.combinations.of([entity]).writtenSlots.map((slot) => {
    const old = slot.role === 'explicit' ? combination.slotOf(slot.original) : undefined
    return (old && parameters.value.at(old.index)) ?? new InstanceBuilder(machine, draft).initialValue(slot)
  })
  const name = nameIn(machine.schema, entity).toUpperCase()
  draft.replace({ start, end: parameters.end }, `${name}(`, ...values.flatMap((value) => [',', value]).slice(1), ')')
}

/** Gives a complex record a part for each of the entities and their supertypes, where the order puts it. */
export function addParts(machine: Machine, draft: Draft, { parts }: InstanceRecord, entities: readonly Entity[]): void {
  const combination = machine.combinations.of(entities)
  const missing = [...combination.entities]
    .map((entity) => ({ entity, name: nameIn(machine.schema, entity) }))
    .filter(({ name }) => !parts.some((part) => part.name === name))
  for (const { entity, name } of missing.sort((a, b) => compareEntityNames(a.name, b.name))) {
    const slots = ownExplicitAttributes(entity).flatMap((attribute) => combination.slotOf(attribute) ?? [])
    const next = parts.find((part) => compareEntityNames(part.name, name) > 0)
    const values = slots.map((slot) => new InstanceBuilder(machine, draft).initialValue(slot))
    draft.insert(next?.start ?? parts[parts.length - 1].parameters.end, `${name.toUpperCase()}(${values.join(',')})`)
  }
}
