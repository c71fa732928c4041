/** The items whose name holds every word of `text`: an exact name, then those that start with it or hold it whole. */
export function matching<Item>(items: Item[], text: string, nameOf: (item: Item) => string): Item[] {
  const wanted = text.trim().toLowerCase()
  if (wanted === '') return items
  const words = wanted.split(/\s+/)
  const rank = (name: string): number =>
    name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : 3
  return items
    .map((item) => ({ item, name: nameOf(item).toLowerCase() }))
    .filter(({ name }) => words.every((word) => name.includes(word)))
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ item }) => item)
}
