import { LISTED_ELEMENTS, type ElementField } from '@shared/protocol/element-data'
import type { OpenDocument } from '../state/open-document'
import { showTable } from '../table/show-table'
import { tableStateOf } from '../table/table-state'

export interface ElementList {
  title: string
  ids: readonly number[]
  /** The first columns, after those that tell which element a row is. */
  fields: readonly ElementField[]
}

/** Opens the table on some elements. They stay in it whatever is then changed. */
export function showElements(doc: OpenDocument, { title, ids, fields }: ElementList): void {
  const state = tableStateOf(doc)
  state.listed.value = { title, ids: [...ids] }
  state.fields.set(
    LISTED_ELEMENTS,
    fields.map((field) => ({ ...field })),
  )
  showTable(doc, LISTED_ELEMENTS)
}
