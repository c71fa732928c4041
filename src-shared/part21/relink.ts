import { getOrAdd } from '../common/get-or-add'
import { countAtMost } from '../common/search'
import type { RowSplice } from './delta'
import { findRow, NO_ROW, type Links, type RowGroups } from './links'
import type { RecordColumns } from './record-table'
import { joined, spliced } from './shared-arrays'

// For an edit that leaves every id in its row, and changes what some rows refer to.

/** Past this many rows whose users change, grouping them all again is as quick. */
const MAX_PATCHED_GROUPS = 1000

export function relinked(links: Links, old: RecordColumns, records: RecordColumns, splice: RowSplice): Links {
  const { firstRow, oldEnd, newEnd } = splice
  const { ids, referenceIds, referenceStarts } = records
  const from = referenceStarts[firstRow]
  const fresh = Int32Array.from(referenceIds.subarray(from, referenceStarts[newEnd]), (id) => findRow(links, ids, id))
  const referenceRows = spliced(Int32Array, links.referenceRows, from, old.referenceStarts[oldEnd], fresh)
  const danglingRows = links.danglingRows.filter((row) => row < firstRow)
  for (let row = firstRow; row < newEnd; row++) {
    if (referenceRows.subarray(referenceStarts[row], referenceStarts[row + 1]).includes(NO_ROW)) danglingRows.push(row)
  }
  return {
    ...links,
    referenceRows,
    danglingRows: danglingRows.concat(links.danglingRows.filter((row) => row >= oldEnd)),
  }
}

interface Linked {
  records: RecordColumns
  links: Links
}

/** Undefined when too much has changed. */
export function regroupedUsers(users: RowGroups, old: Linked, file: Linked, splice: RowSplice): RowGroups | undefined {
  const [before, after] = [usersWithin(old, splice), usersWithin(file, splice)]
  const targets = [...new Set([...before.keys(), ...after.keys()])]
    .filter((target) => before.get(target)?.join() !== after.get(target)?.join())
    .sort((a, b) => a - b)
  if (targets.length === 0) return users
  if (targets.length > MAX_PATCHED_GROUPS) return undefined

  const starts = joined(Uint32Array, users.starts)
  const pieces: ArrayLike<number>[] = []
  let [copied, growth] = [0, 0]
  targets.forEach((target, index) => {
    const group = users.rows.subarray(users.starts[target], users.starts[target + 1])
    const from = users.starts[target] + countAtMost(group, splice.firstRow - 1)
    const [lost, gained] = [before.get(target) ?? [], after.get(target) ?? []]
    pieces.push(users.rows.subarray(copied, from), gained)
    copied = from + lost.length
    growth += gained.length - lost.length
    const last = targets.at(index + 1) ?? starts.length - 1
    if (growth !== 0) for (let later = target + 1; later <= last; later++) starts[later] += growth
  })
  return { starts, rows: joined(Int32Array, ...pieces, users.rows.subarray(copied)) }
}

/** By the row that they name, the users among the rows of the splice. */
function usersWithin({ records, links }: Linked, { firstRow, newEnd }: RowSplice): Map<number, number[]> {
  const users = new Map<number, number[]>()
  const { ids, referenceStarts } = records
  for (let row = firstRow; row < newEnd; row++) {
    if (findRow(links, ids, ids[row]) !== row) continue
    for (const target of new Set(links.referenceRows.subarray(referenceStarts[row], referenceStarts[row + 1]))) {
      if (target !== NO_ROW) getOrAdd(users, target, () => []).push(row)
    }
  }
  return users
}
