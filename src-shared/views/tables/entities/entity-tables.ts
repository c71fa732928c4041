import type { Instances } from '../../../model/instances'
import { NO_ROW } from '../../../part21/links'
import { entityTable, type TableResponses } from '../../../protocol/tables'
import { typeKey } from '../../browse/type-tree'
import type { TableOffer } from '../source'
import { InstanceSource } from './instance-source'

/** The table of one type of record, or of an entity with its subtypes. There is none without instances. */
export function entityTableFor(instances: Instances, source: string): TableOffer | undefined {
  const { vocabulary } = instances
  const used = instances.file.usedTypes
  const type = used.find((each) => typeKey(instances, each) === source)
  if (type !== undefined)
    return { source, title: vocabulary.spellingOf(type), open: () => new InstanceSource(instances, [type]) }
  const name = source.slice(source.indexOf(':') + 1)
  const types = entityTable(name) === source ? used.filter((each) => vocabulary.entityNamesOf(each).includes(name)) : []
  if (types.length === 0) return undefined
  return { source, title: vocabulary.spelt(name), open: () => new InstanceSource(instances, types, name) }
}

export function listEntityTables(instances: Instances): TableResponses['listEntityTables'] {
  const { file, vocabulary } = instances
  const counts = new Map<string, number>()
  for (const type of instances.file.usedTypes) {
    for (const name of new Set(vocabulary.entityNamesOf(type)))
      counts.set(name, (counts.get(name) ?? 0) + file.typeCounts[type])
  }
  return [...counts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, count]) => ({ source: entityTable(name), title: vocabulary.spelt(name), count }))
}

export function typeTableOf(instances: Instances, instance: number): string | null {
  const row = instances.file.rowOf(instance)
  return row === NO_ROW ? null : typeKey(instances, instances.file.typeIndexOf(row))
}
