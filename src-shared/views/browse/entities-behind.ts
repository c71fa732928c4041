import type { Instances } from '../../model/instances'
import { NO_ROW } from '../../part21/links'
import type { EntitiesBehind } from '../../protocol/diagram-requests'

/** The entities that a file's records are instances of, without their supertypes. */
export function entitiesBehind(instances: Instances, instance: number | null): EntitiesBehind {
  const { file, vocabulary } = instances
  const namesOf = (types: Iterable<number>): string[] => {
    const entities = [...new Set(types)].flatMap((type) => vocabulary.combinationOf(type).leaves)
    return [...new Set(entities)].map(({ schema, name }) => `${schema.name}.${name}`).sort()
  }
  const namesOfRows = (rows: number[]): string[] => namesOf(rows.map((row) => file.typeIndexOf(row)))
  const row = instance === null ? NO_ROW : file.rowOf(instance)
  const own = row === NO_ROW ? [] : [row]
  return {
    file: namesOf(file.usedTypes),
    instance: namesOfRows(own),
    neighbourhood: namesOfRows(own.flatMap((each) => [each, ...instances.targetsOf(each), ...file.usersOf(each)])),
  }
}
