/**
 * A text as searching sees it: in lower case, and with one spelling of accents and of full-width and half-width forms.
 * Lower case alone gives Σ two forms, and İ a second dot.
 */
export function folded(text: string): string {
  // Filters fold up to a million texts for each key, and nearly all are ASCII.
  if (/^\p{ASCII}*$/u.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replace(/i\u0307|ı/g, 'i')
    .replaceAll('ß', 'ss')
}

/**
 * The items whose name holds every word of `text`. An exact match comes first, then names that start with the text,
 * then names that contain it. The rest are ranked by whole-word matches, so `2` finds "edition 2" before "AP227".
 */
export function matching<Item>(items: Item[], text: string, nameOf: (item: Item) => string): Item[] {
  const wanted = folded(text).trim()
  if (wanted === '') return items
  const words = wanted.split(/\s+/)
  const rank = (name: string): number => {
    if (name.includes(wanted)) return name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2
    const whole = name.split(/[^\p{L}\p{N}]+/u)
    return 3 + words.filter((word) => !whole.includes(word)).length
  }
  return items
    .map((item) => ({ item, name: folded(nameOf(item)) }))
    .filter(({ name }) => words.every((word) => name.includes(word)))
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ item }) => item)
}
