import type { Instances } from '../../model/instances'
import { getOrAdd } from '../../common/get-or-add'
import type { TypeCount } from '../../protocol/forms'

/** Most numerous first. */
export function countByType(instances: Instances, rows: Iterable<number>): TypeCount[] {
  const counts = new Map<string, TypeCount>()
  for (const row of rows) {
    const type = instances.typeSpellingOf(row)
    getOrAdd(counts, type, () => ({ type, count: 0 })).count++
  }
  return [...counts.values()].sort((a, b) => b.count - a.count)
}
