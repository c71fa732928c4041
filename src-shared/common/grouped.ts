/** Node 20 has no `Map.groupBy`. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}

/** The items whose key is not matched by one of `otherKeys`. Each of those matches one item only. */
export function unmatched<Item, Key>(items: Item[], keyOf: (item: Item) => Key, otherKeys: Iterable<Key>): Item[] {
  const counts = new Map<Key, number>()
  for (const key of otherKeys) counts.set(key, (counts.get(key) ?? 0) + 1)
  return items.filter((item) => {
    const key = keyOf(item)
    const count = counts.get(key) ?? 0
    if (count > 0) counts.set(key, count - 1)
    return count === 0
  })
}
