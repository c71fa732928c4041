import type { Instances } from '../../../model/instances'
import { typeCounts } from '../../browse/type-tree'
import { TYPES_TABLE } from '../../../protocol/tables'
import type { TableOffer, TableSource } from '../source'
import { typeTableOf } from './entity-tables'

export function typesTables(instances: Instances): TableOffer[] {
  if (instances.file.instanceCount === 0) return []
  return [{ source: TYPES_TABLE, title: 'Counts by type', open: () => typesSource(instances) }]
}

/** Each row leads to the table of its type. */
function typesSource(instances: Instances): TableSource {
  const types = typeCounts(instances)
  const places = new Map(types.map(({ key }, row) => [key, row]))
  const sum = (rows: readonly number[]): number => rows.reduce((total, row) => total + types[row].count, 0)
  return {
    noun: 'type',
    columns: [
      { key: 'type', title: 'Type', type: 'text' },
      { key: 'count', title: 'Instances', type: 'number', total: { label: 'Instances', of: sum } },
    ],
    length: types.length,
    rowAt(row) {
      const { key, name, count } = types[row]
      return { cells: [{ value: name }, { value: count }], detail: { source: key, label: name, conditions: [] } }
    },
    rowOf: (instance) => places.get(typeTableOf(instances, instance) ?? ''),
  }
}
