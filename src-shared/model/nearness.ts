import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'

/** What lies beyond so many rows has nothing to do with the start. */
const MAX_VISITED = 200_000

/**
 * The rows of a file by their distance from one of them, along references in both directions. A way through a record
 * with many users, such as a context or a unit, counts as long, since sharing one says little.
 */
export function* rowsNear(file: ExchangeFile, start: number): Iterable<number, void, undefined> {
  const seen = new Set([start])
  // Distances are small whole numbers, so a list for each does the work of a priority queue.
  const byDistance: (number[] | undefined)[] = [[start]]
  for (let distance = 0; distance < byDistance.length && seen.size < MAX_VISITED; distance++) {
    // Exporters write what belongs together side by side.
    const rows = byDistance[distance]?.sort((a, b) => Math.abs(a - start) - Math.abs(b - start)) ?? []
    for (const row of rows) {
      if (row !== start) yield row
      const [targets, users] = [file.referencesOf(row), file.usersOf(row)]
      for (const neighbours of [targets, users]) {
        const step = 1 + Math.floor(2 * Math.log2(Math.max(1, neighbours.length)))
        for (const next of neighbours) {
          if (next === NO_ROW || seen.has(next)) continue
          seen.add(next)
          ;(byDistance[distance + (row === start ? 1 : step)] ??= []).push(next)
        }
      }
    }
  }
}
