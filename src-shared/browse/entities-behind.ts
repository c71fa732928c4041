import { NO_ROW } from '../part21/links'
import type { EntitiesBehind } from '../protocol/diagram-requests'
import type { Instances } from './instances'

/** The entities that a file's records are instances of, without their supertypes. */
export function entitiesBehind(instances: Instances, instance: number | null): EntitiesBehind {
  const { file, vocabulary } = instances
  const namesOf = (types: Iterable<number>): string[] => {
    const entities = [...new Set(types)].flatMap((type) => vocabulary.shapeOf(type).leaves)
    return [...new Set(entities)].map(({ schema, name }) => `${schema.name}.${name}`).sort()
  }
  const namesOfRows = (rows: number[]): string[] => namesOf(rows.map((row) => file.typeIndexOf(row)))
  const row = instance === null ? NO_ROW : file.rowOf(instance)
  const own = row === NO_ROW ? [] : [row]
  return {
    file: namesOf([...file.types.keys()].filter((type) => file.rowsOfType(type).length > 0)),
    instance: namesOfRows(own),
    neighbourhood: namesOfRows(own.flatMap((each) => [each, ...instances.targetsOf(each), ...file.usersOf(each)])),
  }
}
