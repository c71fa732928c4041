import type { TreeStep } from '@shared/protocol/browsing'
import type { ProblemGroup } from '@shared/protocol/problems'
import { groupRow } from './problem-rows'

/**
 * The tree steps to the problem to show after one is fixed: the next of its group, else the first of the next group,
 * else the first of all. `place` is the fixed problem's group among those `before`, and its index in that group.
 */
export function stepsToNext(
  before: ProblemGroup[],
  after: ProblemGroup[],
  place: { group: number; index: number },
): TreeStep[] {
  const indexes = new Map(after.map(({ key }, index) => [key, index]))
  const left = before.slice(place.group).find(({ key }) => indexes.has(key))
  const index = (left && indexes.get(left.key)) ?? 0
  const group = after.at(index)
  if (!group) return []
  const { key, childCount } = groupRow(group)
  const step = { key, childCount, index }
  if (childCount === 0) return [step]
  const within = key === before.at(place.group)?.key ? Math.min(place.index, childCount - 1) : 0
  return [step, { key: String(within), childCount: 0, index: within }]
}
