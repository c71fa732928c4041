import { explicitAttributes } from '../../express/entities'
import type { Attribute, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { actualType } from '../../express/types'
import type { QueryExample } from '../../protocol/queries'
import type { Machine } from '../../rules/machine'
import { Instance } from '../../rules/population/instance'
import { numberOf, stringOf, type Value } from '../../rules/values'
import { populationSizes } from './query-completion'
import { literalOf } from './query-value'

/** Entities that people ask about, where the file has them. After these come its commonest. */
const FAMILIAR = ['product', 'ifcelement', 'advanced_face', 'cylindrical_surface', 'circle', 'ifcbuildingstorey']
const MAX_ENTITIES_TRIED = 40

/** Queries to start from, made of the file's own entities and values, so that each has an answer. */
export function queryExamples(machine: Machine): QueryExample[] {
  const sizes = populationSizes(machine)
  const familiar = FAMILIAR.flatMap((name) => [...sizes.keys()].filter((entity) => entity.name === name))
  const commonest = [...sizes]
    .filter(([entity]) => !entity.subtypes.some((subtype) => sizes.has(subtype)))
    .sort((a, b) => b[1] - a[1])
    .map(([entity]) => entity)
  const entities = [...familiar, ...commonest].slice(0, MAX_ENTITIES_TRIED)
  if (entities.length === 0) return []

  const [first, common] = [entities[0], commonest.at(0) ?? entities[0]]
  const id = machine.population.extentOf(first).at(0)
  const filters = entities.flatMap((entity) => explicitAttributes(entity).map((each) => ({ entity, attribute: each })))
  const filterBy = (test: typeof textTest, title: string): QueryExample[] => {
    for (const { entity, attribute } of filters) {
      const condition = test(machine, entity, attribute)
      if (condition)
        return [{ title, text: `QUERY(x <* ${spellingOf(entity)} | x.${spellingOf(attribute)} ${condition})` }]
    }
    return []
  }
  return [
    { title: 'List an entity’s instances', text: spellingOf(first) },
    { title: 'Count instances', text: `SIZEOF(${spellingOf(common)})` },
    ...filterBy(textTest, 'Match text'),
    ...filterBy(numberTest, 'Compare a number'),
    { title: 'Find what uses an instance', text: `USEDIN(${literalOf(id)}, '')` },
    { title: 'Find what nothing uses', text: `QUERY(x <* ${spellingOf(common)} | SIZEOF(USEDIN(x, '')) = 0)` },
  ]
}

function textTest(machine: Machine, entity: Entity, attribute: Attribute): string | null {
  if (attribute.name === 'globalid') return null
  const start = /^[\p{L}\p{N}]{1,3}/u.exec(stringOf(sampleOf(machine, entity, attribute)) ?? '')
  return start && `LIKE '${start[0]}*'`
}

function numberTest(machine: Machine, entity: Entity, attribute: Attribute): string | null {
  const value = numberOf(sampleOf(machine, entity, attribute))
  return value === null ? null : `>= ${Math.floor(value)}`
}

function sampleOf(machine: Machine, entity: Entity, attribute: Attribute): Value {
  const instance = machine.population.extentOf(entity).at(0)
  if (!(instance instanceof Instance) || actualType(attribute.syntax.type).kind !== 'simple') return null
  const slot = instance.combination.slots.find(({ name, role }) => name === attribute.name && role === 'explicit')
  return slot ? machine.read(instance, slot) : null
}
