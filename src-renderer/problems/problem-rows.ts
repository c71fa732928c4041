import type { PlacedFinding } from '@shared/common/finding'
import type { ProblemGroup } from '@shared/protocol/problems'
import type { ProblemFilter } from '@shared/protocol/requests'
import { slicePage, type RowSource } from '../lists/lazy-tree'
import type { OpenDocument } from '../state/open-document'

export interface ProblemRow {
  key: string
  childCount: number
  /** A row has one of these two. */
  group?: ProblemGroup
  finding?: PlacedFinding
}

/** The groups, and under each its findings. A group of one stands for its finding, to save a click. */
export function problemRows({ api, id: documentId }: OpenDocument, filter: () => ProblemFilter): RowSource<ProblemRow> {
  return async (parent, page) => {
    if (parent === null) {
      const groups = await api.getProblemGroups({ documentId, filter: filter() })
      return slicePage(
        groups.map((group) => ({ key: group.key, childCount: group.count > 1 ? group.count : 0, group })),
        page,
      )
    }
    const { total, items } = await api.getProblems({ documentId, filter: filter(), group: parent, ...page })
    return { total, items: items.map((finding, at) => ({ key: String(page.offset + at), childCount: 0, finding })) }
  }
}
