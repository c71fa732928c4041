import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'

/** A property, its set, a type object, and the relationship that gives an element that type. */
const MOST_LEVELS = 3
const MOST_VISITED = 5000

/**
 * The instances between two for which the model keeps no path, as between a component and its connector.
 * Null when no short way is found.
 */
export function wayBetween(file: ExchangeFile, fromId: number, toId: number): number[] | null {
  const [from, to] = [file.rowOf(fromId), file.rowOf(toId)]
  const usersOfStart = new Set(file.usersOf(from))
  if (from === to || usersOfStart.has(to) || file.referencesOf(from).includes(to)) return []
  const shared = file.referencesOf(to).find((row) => row !== NO_ROW && usersOfStart.has(row))
  if (shared !== undefined) return [file.idOf(shared)]
  const ways = new Map<number, number[]>([[to, []]])
  for (const [row, way] of ways) {
    if (usersOfStart.has(row)) return way
    if (way.length === MOST_LEVELS || ways.size > MOST_VISITED) continue
    for (const user of file.usersOf(row)) if (!ways.has(user)) ways.set(user, [file.idOf(user), ...way])
  }
  return null
}
