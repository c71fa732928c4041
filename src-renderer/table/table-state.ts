import { getOrAdd } from '@shared/common/get-or-add'
import type { Cell } from '@shared/common/table'
import { fieldKey, isElementTable, LISTED_ELEMENTS, type ElementField } from '@shared/protocol/element-data'
import type { TableCondition, TableDetail, TableName, TableQuery } from '@shared/protocol/tables'
import { ref, shallowReactive, shallowRef } from 'vue'
import type { OpenDocument } from '../state/open-document'

/** What the Table view of one document is set to show. The commands that export it read this too. */
class TableState {
  readonly text = ref('')
  /** The chosen value of each column that is filtered. */
  readonly filters = shallowReactive(new Map<string, Cell>())
  /** The row of a summary that the table has been narrowed to. */
  readonly detail = shallowRef<TableDetail | null>(null)
  /** The table that was chosen, which an edit may since have left without rows. */
  readonly source = shallowRef<string | null>(null)
  readonly wantsFocus = ref(false)
  /** The rows of the table `LISTED_ELEMENTS`. */
  readonly listed = shallowRef<{ title: string; ids: number[] } | null>(null)
  /** The first columns of each table of elements. */
  readonly fields = shallowReactive(new Map<string, ElementField[]>())
  private readonly sorts = shallowReactive(new Map<string, TableQuery['sort']>())

  /** For the chosen table, or else the first. Null when the file has none. */
  queryAmong(tables: readonly TableName[], text = this.text.value.trim()): TableQuery | null {
    const source = (tables.find((table) => table.source === this.source.value) ?? tables.at(0))?.source
    if (source === undefined) return null
    const chosen = Array.from(this.filters, ([column, value]): TableCondition => ({ column, value }))
    const conditions = [...chosen, ...(this.detail.value?.conditions ?? [])]
    const query = { source, text, conditions, sort: this.sorts.get(source) ?? null }
    if (!isElementTable(source)) return query
    const ids = source === LISTED_ELEMENTS ? this.listed.value?.ids : undefined
    return { ...query, elements: { fields: this.fields.get(source) ?? [], ids } }
  }

  addField(source: string, field: ElementField): void {
    const others = this.fields.get(source)?.filter((other) => fieldKey(other) !== fieldKey(field)) ?? []
    this.fields.set(source, [...others, field])
  }

  /** The filters of one table mean nothing to another, unless both are of one subject. */
  choose(source: string, keepsFilters = false): void {
    this.source.value = source
    this.detail.value = null
    if (!keepsFilters) this.clearFilters()
  }

  narrowTo(detail: TableDetail): void {
    if (detail.conditions.length === 0) return this.choose(detail.source)
    this.source.value = detail.source
    this.detail.value = detail
  }

  /** Upwards, then downwards, then in the table's own order again. */
  sortBy(source: string, column: string): void {
    const sort = this.sorts.get(source)
    if (sort?.column !== column) this.sorts.set(source, { column, descending: false })
    else this.sorts.set(source, sort.descending ? null : { column, descending: true })
  }

  clearFilters(): void {
    this.text.value = ''
    this.filters.clear()
    this.detail.value = null
  }
}

const states = new WeakMap<OpenDocument, TableState>()

export const tableStateOf = (doc: OpenDocument): TableState => getOrAdd(states, doc, () => new TableState())
