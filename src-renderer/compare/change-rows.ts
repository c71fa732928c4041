import { counted } from '@shared/common/wording'
import {
  unexplainedText,
  type ChangedPart,
  type ChangedValue,
  type ChangeKind,
  type ComparedInstance,
  type ComparisonSummary,
  type EngineeringChange,
} from '@shared/protocol/comparison'
import type { Page } from '@shared/protocol/browsing'
import { slicePage, type RowSource } from '../lists/lazy-tree'
import type { OpenDocument } from '../state/open-document'

/** A sentence, a caveat, a group of records, an instance, or one of its values. An instance with one changed value shows it itself. */
export interface ChangeRow {
  key: string
  childCount: number
  kind: ChangeKind | 'header' | 'records' | 'caveat'
  sentence?: string
  /** What a sentence is about, if that is an icon of its own. */
  icon?: string
  title?: string
  /** For a group, where it is not `childCount`. */
  count?: number
  instance?: ComparedInstance
  value?: ChangedPart
  /** Says how many differences of a long value are not listed. */
  note?: string
  /** What a click selects. */
  id?: number
}

const TITLES = { changed: 'Changed', added: 'Added', removed: 'Removed', header: 'Header' }
const KINDS = Object.keys(TITLES) as (keyof typeof TITLES)[]

const ICONS: Partial<Record<EngineeringChange['kind'], string>> = {
  moved: 'move',
  turned: 'sync',
  renamed: 'tag',
  replaced: 'replace',
  connected: 'plug',
  disconnected: 'debug-disconnect',
  colour: 'symbol-color',
}

/** What is gone is selected in the earlier file. */
function sentenceRow({ kind, text, ids, beforeIds }: EngineeringChange, at: number): ChangeRow {
  const isGone = ids.length === 0 && beforeIds.length > 0
  return {
    key: `sentence ${at}`,
    childCount: 0,
    kind: isGone ? 'removed' : kind === 'added' ? 'added' : 'changed',
    sentence: text,
    icon: ICONS[kind],
    id: (isGone ? beforeIds : ids).at(0),
  }
}

/** Else there are only records to list, if any. */
export const hasSentences = ({ hasModel, added, removed, changed, otherFiles, caveats }: ComparisonSummary): boolean =>
  (hasModel && added + removed + changed > 0) || otherFiles.length + caveats.length > 0

export function changeRows(
  { api, id: documentId }: OpenDocument,
  compared: () => { path: string; summary: ComparisonSummary },
): RowSource<ChangeRow> {
  const valuesByKey = new Map<string, ChangeRow[]>()
  const valueRows = (kind: ChangeRow['kind'], values: ChangedValue[], id?: number): ChangeRow[] =>
    values
      .flatMap((value): Pick<ChangeRow, 'value' | 'note'>[] => [
        ...(value.parts ?? [value]).map((part) => ({ value: part })),
        ...(value.moreParts ? [{ note: `and ${counted(value.moreParts, 'more difference')} in ${value.name}` }] : []),
      ])
      .map((row, at) => ({ ...row, key: `${id} ${at}`, childCount: 0, kind, id }))

  /** The sentences, then what they leave out, and then the records. */
  async function topRows({ offset, limit }: { offset: number; limit: number }): Promise<Page<ChangeRow>> {
    const { path, summary } = compared()
    const { sentences, caveats, unexplained, added, removed, changed, header } = summary
    const count = added + removed + changed
    const rest = [...caveats, unexplainedText(unexplained, sentences > 0)]
      .filter(Boolean)
      .map((sentence, at): ChangeRow => ({ key: `caveat ${at}`, childCount: 0, kind: 'caveat', sentence }))
    const childCount = [added, removed, changed, header.length].filter(Boolean).length
    if (childCount > 0) rest.push({ key: 'records', childCount, kind: 'records', title: 'Records that differ', count })
    const { items } =
      offset < sentences ? await api.getEngineeringChanges({ documentId, path, offset, limit }) : { items: [] }
    const after = slicePage(rest, { offset: Math.max(0, offset - sentences), limit: limit - items.length })
    return {
      total: sentences + rest.length,
      items: [...items.map((each, at) => sentenceRow(each, offset + at)), ...after.items],
    }
  }

  return async (parent, page) => {
    const { path, summary } = compared()
    const counts = { ...summary, header: summary.header.length }
    const groups = KINDS.map((kind) => ({ key: kind, childCount: counts[kind], kind, title: TITLES[kind] }))
    const kind = KINDS.find((each) => each === parent)
    if (parent === null && hasSentences(summary)) return topRows(page)
    if (parent === null || parent === 'records')
      return slicePage<ChangeRow>(
        groups.filter(({ childCount }) => childCount > 0),
        page,
      )
    if (kind === 'header') return slicePage(valueRows(kind, summary.header), page)
    if (!kind) return slicePage(valuesByKey.get(parent) ?? [], page)

    const { total, items } = await api.getChanges({ documentId, path, kind, ...page })
    const rows = items.map((instance): ChangeRow => {
      const row = { key: `${kind} ${instance.id}`, childCount: 0, kind, instance, id: instance.id }
      if (!('attributes' in instance)) return row
      const values = valueRows(kind, instance.attributes, instance.id)
      if (values.length === 1) return { ...row, value: values[0].value }
      valuesByKey.set(row.key, values)
      return { ...row, childCount: values.length }
    })
    return { total, items: rows }
  }
}
