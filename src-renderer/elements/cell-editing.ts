import { fromTabbed, toTabbed } from '@shared/common/table'
import { messageOf } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import { fieldKey, type ElementField } from '@shared/protocol/element-data'
import type { ShownColumn, TablePage, TableQuery, TableResponses } from '@shared/protocol/tables'
import { shallowRef, watch, type Ref } from 'vue'
import { useWindowEvent } from '../components/window-event'
import { useNotices, type Notice } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { Preview } from '../state/preview'
import type { GridCursor, GridRange } from '../table/grid-layout'
import { tableStateOf } from '../table/table-state'
import { applyValues, confirmed } from './apply-values'
import { chooseField } from './choose-field'
import { fillField } from './fill-field'
import { fitBlock, valuesOfBlock } from './pasted-block'

interface Grid {
  cursor: GridCursor
  range: GridRange
  focus(): void
  hasFocus(): boolean
  moveTo(cursor: GridCursor): void
  cursorBox(): DOMRect | undefined
}

type ShownPage = TablePage & { query: TableQuery }

export interface EditedCell {
  key: number
  id: number
  field: ElementField
  typed?: string
  box: DOMRect
}

/** Edits, fills, copies and pastes the cells of the table that is shown. Any table can be copied from. */
export class CellEditing {
  private readonly edited = shallowRef<EditedCell | null>(null)
  private readonly writing = shallowRef(false)
  private readonly notices = useNotices()
  private refusal?: Notice
  private editCount = 0
  /** The key of a column that was asked for, and gets the cursor when it comes. */
  private awaited: string | null = null

  constructor(
    private readonly doc: OpenDocument,
    private readonly gridRef: Readonly<Ref<Grid | null>>,
    private readonly pageOf: () => ShownPage | null,
  ) {
    useWindowEvent('copy', (event) => this.onClipboard(event, () => this.copy()))
    useWindowEvent('paste', (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? ''
      if (text !== '' && this.pageOf()?.query.elements) this.onClipboard(event, () => this.paste(text))
    })
    watch(pageOf, () => this.goToAwaited(), { flush: 'post' })
  }

  get cell(): EditedCell | null {
    return this.edited.value
  }

  get isWriting(): boolean {
    return this.writing.value
  }

  /** The one at the cursor. */
  get column(): ShownColumn | undefined {
    return this.pageOf()?.columns.at(this.range.column)
  }

  get range(): GridRange {
    return this.gridRef.value?.range ?? { row: 0, endRow: 0, column: 0, endColumn: 0 }
  }

  get allRows(): GridRange {
    return { ...this.range, row: 0, endRow: this.pageOf()?.count ?? 0 }
  }

  editCell(typed?: string): void {
    const [grid, page] = [this.gridRef.value, this.pageOf()]
    if (!grid || !page) return
    const id = page.rows[grid.cursor.row - page.offset]?.instance
    const [{ field }, box] = [page.columns[grid.cursor.column], grid.cursorBox()]
    if (id !== undefined && field && box) this.edited.value = { key: this.editCount++, id, field, typed, box }
  }

  closeCell({ byKey, isApplied }: { byKey: boolean; isApplied: boolean }): void {
    const grid = this.gridRef.value
    this.edited.value = null
    if (!grid || !byKey) return
    grid.focus()
    const { row, column } = grid.cursor
    if (isApplied && row + 1 < this.allRows.endRow) grid.moveTo({ row: row + 1, column })
  }

  async fillRows(range: GridRange): Promise<void> {
    const field = this.column?.field
    if (field) await fillField(this.doc, await this.idsIn(range), field)
    this.gridRef.value?.focus()
  }

  async clear(range = this.range): Promise<void> {
    await this.attempt(() => this.write([['']], range))
  }

  async copy(range = this.range): Promise<void> {
    const rows = await this.cellsIn(range)
    await navigator.clipboard.writeText(toTabbed(rows.map(({ cells }) => cells)))
    if (rows.length > 1) this.notices.show('info', `${counted(rows.length, 'row')} are on the clipboard.`)
  }

  async paste(text: string, range = this.range): Promise<void> {
    const count = await this.write(fromTabbed(text), range)
    if (count === 0) this.notices.show('info', 'The cells have these values already.')
    else if (count !== null && count > 1) this.notices.show('info', `Pasted into ${counted(count, 'row')}.`)
  }

  async addColumn(): Promise<void> {
    const source = this.pageOf()?.query.source
    const field = await chooseField(this.doc, await this.idsIn(this.allRows), 'Add a column')
    if (!field || source === undefined) return
    this.awaited = fieldKey(field)
    tableStateOf(this.doc).addField(source, field)
  }

  private goToAwaited(): void {
    const column = this.pageOf()?.columns.findIndex(({ key }) => key === this.awaited) ?? -1
    if (column < 0) return
    this.awaited = null
    this.gridRef.value?.moveTo({ row: 0, column })
    this.gridRef.value?.focus()
  }

  private onClipboard(event: ClipboardEvent, action: () => Promise<void>): void {
    if (!this.gridRef.value?.hasFocus()) return
    event.preventDefault()
    void this.attempt(action)
  }

  /** Each try takes away the refusal of the one before. */
  private async attempt(action: () => Promise<unknown>): Promise<void> {
    if (this.refusal) this.notices.dismiss(this.refusal)
    await action().catch((error: unknown) => (this.refusal = this.notices.show('error', messageOf(error))))
  }

  /** Resolves with the number of rows, with 0 if nothing differed, and with null if the user thought better of it. */
  private async write(cells: string[][], range: GridRange): Promise<number | null> {
    const page = this.pageOf()
    if (!page) return null
    const preview = new Preview(this.doc)
    await preview.ready
    const block = fitBlock(cells, range, page.columns, page.count)
    const { length } = block.rows
    const shown = await this.cellsIn(
      { ...range, endRow: range.row + length, endColumn: range.column + block.columns.length },
      page,
    )
    const values = valuesOfBlock(block, shown, range.row)
    if (block.doubt && !(await confirmed('The number of rows differs', block.doubt, `Paste into the first ${length}`)))
      return null
    this.writing.value = true
    const outcome = await applyValues(this.doc, preview, values).finally(() => (this.writing.value = false))
    return outcome && (outcome.isChanged ? length : 0)
  }

  private async idsIn(range: GridRange): Promise<number[]> {
    return (await this.cellsIn({ ...range, endColumn: range.column })).flatMap(({ instance }) => instance ?? [])
  }

  private async cellsIn(range: GridRange, page = this.pageOf()): Promise<TableResponses['getTableCells']> {
    if (!page) return []
    const columns = page.columns.slice(range.column, range.endColumn).map(({ key }) => key)
    const rows = { offset: range.row, limit: Math.max(0, range.endRow - range.row) }
    return this.doc.api.getTableCells({ documentId: this.doc.id, query: page.query, ...rows, columns })
  }
}
