<script setup lang="ts">
import type { TablePage, TableQuery, TableRow } from '@shared/protocol/tables'
import { computed, ref, shallowRef, useId, useTemplateRef, watch } from 'vue'
import VirtualList from '../lists/VirtualList.vue'
import { cellAfterKey, columnWidths, HEADINGS, rangeBetween, type GridCursor } from './grid-layout'
import GridCell from './GridCell.vue'
import GridHeadings from './GridHeadings.vue'
import GridTotals from './GridTotals.vue'

/** Shows any table. `page` should hold the rows that `view` last named, and `selected` is a place among all the rows. */
const { page, selected } = defineProps<{ page: TablePage; sort: TableQuery['sort']; selected: number | null }>()
const emit = defineEmits<{
  view: [first: number, end: number]
  sort: [column: string]
  /** `passing` when the cursor has only been moved there. */
  choose: [row: TableRow, passing: boolean]
  follow: [instance: number]
  /** Of the cell at the cursor. `typed` is the key that starts its new text. */
  edit: [typed?: string]
  clear: []
}>()

const id = useId()
const grid = useTemplateRef<HTMLElement>('grid')
const list = useTemplateRef('list')
const cursor = shallowRef<GridCursor>({ row: HEADINGS, column: 0 })
/** The other corner of the chosen cells, where there are several. */
const anchor = shallowRef<GridCursor | null>(null)
const range = computed(() => rangeBetween(anchor.value ?? cursor.value, cursor.value, page.count))
const scrolled = ref(0)
const widths = computed(() => columnWidths(page))
const edgeOf = (column: number): number => widths.value.slice(0, column).reduce((sum, width) => sum + width, 0)
const rowAt = (row: number): TableRow | undefined => page.rows[row - page.offset]
const idOf = ({ row, column }: GridCursor): string => `${id}-${row}-${column}`
const inView = shallowRef({ first: 0, end: 0 })
/** A cell that is scrolled away, or whose row is still on its way, is not in the page to be pointed at. */
const activeId = computed(() => {
  const { row } = cursor.value
  const isThere = row === HEADINGS || (row >= inView.value.first && row < inView.value.end && rowAt(row) !== undefined)
  return isThere ? idOf(cursor.value) : undefined
})
/** The cursor has gone to a row that is not here yet. */
let awaitsRow = false

function cellAttrs(row: number, column: number): Record<string, unknown> {
  const current = row === cursor.value.row && column === cursor.value.column
  const chosen = range.value
  const ranged =
    anchor.value !== null &&
    row >= chosen.row &&
    row < chosen.endRow &&
    column >= chosen.column &&
    column < chosen.endColumn
  return { id: idOf({ row, column }), class: ['cell', page.columns[column].type, { current, ranged }] }
}

function onView(first: number, end: number): void {
  inView.value = { first, end }
  emit('view', first, end)
}

function passCursorRow(): void {
  const row = rowAt(cursor.value.row)
  awaitsRow = !row && cursor.value.row !== HEADINGS
  if (row) emit('choose', row, true)
}

function moveTo(next: GridCursor, extending = false): void {
  anchor.value = extending ? (anchor.value ?? cursor.value) : null
  const changesRow = next.row !== cursor.value.row
  cursor.value = next
  if (next.row !== HEADINGS) void list.value?.scrollTo(next.row)
  if (changesRow) passCursorRow()
  if (!grid.value) return
  const least = edgeOf(next.column + 1) - grid.value.clientWidth
  grid.value.scrollLeft = Math.min(edgeOf(next.column), Math.max(least, grid.value.scrollLeft))
}

function activate(at: GridCursor, link?: number): void {
  anchor.value = null
  cursor.value = at
  const row = rowAt(at.row)
  if (at.row === HEADINGS) emit('sort', page.columns[at.column].key)
  else if (link !== undefined) emit('follow', link)
  else if (row) emit('choose', row, false)
}

const isEditable = ({ row, column }: GridCursor): boolean => row !== HEADINGS && !!page.columns[column].field

function chooseColumn(): void {
  cursor.value = { ...cursor.value, row: 0 }
  anchor.value = { ...cursor.value, row: page.count - 1 }
}

/** Whether the key is one that edits. */
function editBy({ key }: KeyboardEvent): boolean {
  if (!isEditable(cursor.value)) return false
  if (key === 'Enter' || key === 'F2') emit('edit')
  else if (key === 'Delete') emit('clear')
  else if (/^\S$/u.test(key)) emit('edit', key)
  else return false
  return true
}

function onKeydown(event: KeyboardEvent): void {
  const choosesAll = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey && event.key === 'a'
  if (!choosesAll && (event.altKey || event.ctrlKey || event.metaKey)) return
  const { row, column } = cursor.value
  const rowsInView = Math.max(1, inView.value.end - inView.value.first - 2)
  const next = cellAfterKey(event.key, cursor.value, { rows: page.count, columns: page.columns.length, rowsInView })
  if (choosesAll) chooseColumn()
  else if (next) moveTo(next, event.shiftKey)
  else if (event.key === ' ') activate(cursor.value)
  else if (!editBy(event)) {
    if (event.key !== 'Enter') return
    activate(cursor.value, rowAt(row)?.cells[column].link)
  }
  event.preventDefault()
  event.stopPropagation()
}

watch(
  () => page,
  ({ count, columns }) => {
    const { row, column } = cursor.value
    cursor.value = { row: Math.min(row, count - 1), column: Math.max(0, Math.min(column, columns.length - 1)) }
    if (anchor.value && anchor.value.column >= columns.length) anchor.value = null
    if (awaitsRow) passCursorRow()
  },
)

function reveal(row: number): void {
  anchor.value = null
  cursor.value = { ...cursor.value, row }
  void list.value?.scrollTo(row, true)
}

function scrollToTop(): void {
  anchor.value = null
  cursor.value = { ...cursor.value, row: HEADINGS }
  void list.value?.scrollTo(0)
}

const focus = (): void => list.value?.focus()
const cursorBox = (): DOMRect | undefined => document.getElementById(idOf(cursor.value))?.getBoundingClientRect()
const hasFocus = (): boolean => grid.value?.contains(document.activeElement) ?? false
defineExpose({ focus, hasFocus, reveal, scrollToTop, moveTo, cursor, cursorBox, range })
</script>

<template>
  <div
    ref="grid"
    class="data-grid"
    :style="{
      '--columns': widths.map((width) => `${width}px`).join(' '),
      '--width': `${edgeOf(widths.length)}px`,
      '--scrolled': `${-scrolled}px`,
    }"
    @scroll="scrolled = grid?.scrollLeft ?? 0"
    @keydown.capture="onKeydown"
    @click="focus"
  >
    <div class="extent">
      <div class="frame column">
        <GridHeadings
          :id="`${id}-headings`"
          class="line"
          :columns="page.columns"
          :sort="sort"
          :cell-attrs="(column) => cellAttrs(HEADINGS, column)"
          @choose="(column) => activate({ row: HEADINGS, column })"
        />
        <!-- What scrolls must take the keyboard, so it is the grid, and owns the two lines that stay put. -->
        <VirtualList
          ref="list"
          class="fill"
          role="grid"
          :aria-label="page.title"
          :aria-owns="`${id}-headings ${id}-totals`"
          :aria-rowcount="page.count + 2"
          :aria-activedescendant="activeId"
          :count="page.count"
          :cursor="-1"
          @view="onView"
        >
          <template #default="{ row, attrs }">
            <div
              v-bind="attrs"
              class="line"
              role="row"
              :aria-rowindex="row + 2"
              :aria-selected="row === selected"
              @click.self="activate({ row, column: cursor.column })"
            >
              <GridCell
                v-for="(cell, column) in rowAt(row)?.cells"
                :key="column"
                v-bind="cellAttrs(row, column)"
                :cell="cell"
                :type="page.columns[column].type"
                @click="$event.shiftKey ? moveTo({ row, column }, true) : activate({ row, column })"
                @dblclick="isEditable({ row, column }) && emit('edit')"
                @follow="(link) => activate({ row, column }, link)"
              />
            </div>
          </template>
        </VirtualList>
        <GridTotals :id="`${id}-totals`" class="line" :page="page" />
      </div>
    </div>
  </div>
</template>

<style src="./grid.css"></style>
