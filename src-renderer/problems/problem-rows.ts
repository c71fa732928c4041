import type { ListedFinding, ProblemGroup } from '@shared/protocol/problems'
import type { ProblemFilter } from '@shared/protocol/requests'
import { slicePage, type RowSource } from '../lists/lazy-tree'
import type { OpenDocument } from '../state/open-document'

export interface ProblemRow {
  key: string
  childCount: number
  /** A row has one of these two. */
  group?: ProblemGroup
  finding?: ListedFinding
  /** It is listed under its cause, so nothing above it names its rule. */
  isFollower?: boolean
}

/** A group of one stands for its finding, to save a click. */
export function groupRow(group: ProblemGroup): ProblemRow {
  return { key: group.key, childCount: group.count + group.followers > 1 ? group.count : 0, group }
}

/** The groups, their findings, and what follows from each. */
export function problemRows({ api, id: documentId }: OpenDocument, filter: () => ProblemFilter): RowSource<ProblemRow> {
  const followerKeys = new Set<string>()
  return async (parent, page) => {
    if (parent === null) {
      const groups = await api.getProblemGroups({ documentId, filter: filter() })
      return slicePage(groups.map(groupRow), page)
    }
    const { total, items } = await api.getProblems({ documentId, filter: filter(), group: parent, ...page })
    const rows = items.map((finding, at) => {
      const { key, count } = finding.followers ?? { key: String(page.offset + at), count: 0 }
      if (count > 0) followerKeys.add(key)
      return { key, childCount: count, finding, isFollower: followerKeys.has(parent) }
    })
    return { total, items: rows }
  }
}
