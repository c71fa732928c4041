import { Aggregate, aggregateOf, FORMS } from '../aggregate'
import { union } from '../operators/aggregates'
import { Instance } from '../population/instance'
import { usersOf } from '../population/uses'
import { entitiesNamed, MAX_RECURSION_DEPTH, type NativeMaker } from './native'

/** `using_items` walks every path up from an item. Here the answer is made from those of its direct users. */
export const usingItems: NativeMaker = (machine, algorithm) => {
  const links = entitiesNamed(algorithm, 'representation_item', 'founded_item')
  let depth = 0

  /** Null on a cycle or a very long chain. */
  const fromUsers = (item: Instance): Aggregate | null => {
    let found = new Aggregate(FORMS.set, [])
    for (const user of usersOf(machine.population, item)) {
      if (!links.some((link) => user.combination.entities.has(link))) continue
      const above = cached(user)
      if (!above) return null
      machine.budget.spend(1 + (above.size >> 2))
      found = union(union(found, user), above) as Aggregate
    }
    return found
  }
  const cached = (item: Instance): Aggregate | null => {
    const memo = machine.memoOf<Aggregate | null>(item, fromUsers)
    if (memo.running || depth >= MAX_RECURSION_DEPTH) return null
    depth++
    const found = machine.recall(memo, fromUsers, item, algorithm.name)
    depth--
    return found
  }
  return {
    call(item, checked = null) {
      depth = 0
      const isOutermost = aggregateOf(checked)?.size === 0
      return (isOutermost && item instanceof Instance && cached(item)) || undefined
    },
  }
}
