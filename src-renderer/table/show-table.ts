import { TYPES_TABLE, type TableCondition } from '@shared/protocol/tables'
import { useAppearance } from '../state/appearance'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { tableStateOf } from './table-state'

/** Brings the Table view forward with a table in it, and gives it the keyboard. */
export function showTable(doc: OpenDocument, source: string, filter?: TableCondition): void {
  const state = tableStateOf(doc)
  state.choose(source)
  if (filter) state.filters.set(filter.column, filter.value)
  state.wantsFocus.value = true
  useAppearance().showView('panel', 'table')
}

export async function showIfOffered(doc: OpenDocument, wanted: string, otherwise: string): Promise<void> {
  const tables = await doc.api.listTables({ documentId: doc.id, chosen: null })
  if (tables.some(({ source }) => source === wanted)) showTable(doc, wanted)
  else useNotices().show('info', otherwise)
}

/** The table of an instance's type, or else the counts of all types. */
export async function showTypeTable(doc: OpenDocument, instance: number | null): Promise<void> {
  const source = instance === null ? null : await doc.api.findTypeTable({ documentId: doc.id, instance })
  showTable(doc, source ?? TYPES_TABLE)
}
