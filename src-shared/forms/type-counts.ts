import type { Instances } from '../browse/instances'
import { kept } from '../common/kept'
import type { TypeCount } from '../protocol/forms'

/** Most numerous first. */
export function countByType(instances: Instances, rows: Iterable<number>): TypeCount[] {
  const counts = new Map<string, TypeCount>()
  for (const row of rows) {
    const type = instances.typeSpellingOf(row)
    kept(counts, type, () => ({ type, count: 0 })).count++
  }
  return [...counts.values()].sort((a, b) => b.count - a.count)
}
