import type { Draft } from '../edit/draft'
import { Maker } from '../edit/new-instance'
import { nameIn } from '../edit/sorts'
import { ownExplicitAttributes } from '../express/entities'
import type { Entity } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { InstanceRecord } from '../part21/record'
import { compareEntityNames } from '../part21/record-types'
import { withArticle } from '../rules/explain/phrases'
import type { Machine } from '../rules/machine'
import type { Instance } from '../rules/model/instance'
import { choiceOf } from './asking'
import type { Fixes } from './fix'

/** Past this many, the subtypes are offered as one list to choose from. */
const MOST_SUBTYPES_OFFERED = 2

/** Turns an instance into one of those entities that are more specific than it is, keeping all of its values. */
export function* subtypeFixes(machine: Machine, instance: Instance, entities: readonly Entity[]): Fixes {
  const { id, shape } = instance
  const subtypes = [...new Set(entities)].filter(
    (entity) =>
      !entity.abstract && !shape.entities.has(entity) && shape.leaves.some((leaf) => entity.lineage.includes(leaf)),
  )
  if (subtypes.length <= MOST_SUBTYPES_OFFERED) {
    return yield* subtypes.map((entity) => ({
      key: `become ${entity.name}`,
      title: `Make #${id} ${withArticle(spellingOf(entity))}`,
      apply: (draft: Draft) => specialise(machine, draft, instance, entity),
    }))
  }
  const names = subtypes.map((entity) => nameIn(machine.schema, entity))
  const { input, write } = choiceOf(`Subtype of ${shape.name}`, names, (name) => name)
  const apply = (draft: Draft, answer: string): void =>
    specialise(machine, draft, instance, subtypes[names.indexOf(write(answer))])
  yield { key: `subtype ${shape.name}`, title: `Make #${id} a subtype…`, input, apply }
}

function specialise(machine: Machine, draft: Draft, { row, shape }: Instance, entity: Entity): void {
  const record = machine.population.file.record(row)
  if (record.complex) return addParts(machine, draft, record, [...shape.leaves, entity])
  const [{ start, parameters }] = record.parts
  const { slots, writtenCount } = machine.shapes.of([entity])
  const values = slots.slice(0, writtenCount).map((slot) => {
    const old = slot.role === 'explicit' ? shape.slotOf(slot.original) : undefined
    return (old && parameters.value.at(old.index)) ?? new Maker(machine, draft).startOf(slot)
  })
  const name = nameIn(machine.schema, entity).toUpperCase()
  draft.replace({ start, end: parameters.end }, `${name}(`, ...values.flatMap((value) => [',', value]).slice(1), ')')
}

/** Gives a complex record a part for each of the entities and their supertypes, where the order puts it. */
export function addParts(machine: Machine, draft: Draft, { parts }: InstanceRecord, entities: readonly Entity[]): void {
  const shape = machine.shapes.of(entities)
  const missing = [...shape.entities]
    .map((entity) => ({ entity, name: nameIn(machine.schema, entity) }))
    .filter(({ name }) => !parts.some((part) => part.name === name))
  for (const { entity, name } of missing.sort((a, b) => compareEntityNames(a.name, b.name))) {
    const slots = ownExplicitAttributes(entity).flatMap((attribute) => shape.slotOf(attribute) ?? [])
    const next = parts.find((part) => compareEntityNames(part.name, name) > 0)
    const values = slots.map((slot) => new Maker(machine, draft).startOf(slot))
    draft.insert(next?.start ?? parts[parts.length - 1].parameters.end, `${name.toUpperCase()}(${values.join(',')})`)
  }
}
