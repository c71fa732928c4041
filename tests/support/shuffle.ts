import { readExchangeFile } from '@shared/part21/exchange-file'

export function seeded(seed: number) {
  let state = seed
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

function shuffled(items, random) {
  return items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item)
}

/** A copy under other ids and in another order, and the new id of each old one. `edit` may rewrite or drop a record. */
export function renumbered(file, seed: number, edit?: (text: string, id: number) => string) {
  const random = seeded(seed)
  const text = Buffer.from(file.bytes).toString('latin1')
  const rows = Array.from({ length: file.rowCount }, (_, row) => row)
  const ids = new Map(shuffled(rows, random).map((row, at) => [file.idOf(row), 3 * at + 1]))
  const records = shuffled(rows, random).map((row) =>
    (edit ?? String)(text.slice(file.spanOf(row).start, file.spanOf(row).end), file.idOf(row)).replace(
      /'[^']*'|\/\*[^]*?\*\/|#([\d\r\n]+)/g,
      (whole, id) => (id ? `#${ids.get(Number(id.replace(/\s/g, ''))) ?? 2}` : whole),
    ),
  )
  const [head, tail] = [text.slice(0, file.spanOf(0).start), text.slice(file.spanOf(file.rowCount - 1).end)]
  return { copy: readExchangeFile(Buffer.from(head + records.join('\n') + tail, 'latin1')), ids }
}
