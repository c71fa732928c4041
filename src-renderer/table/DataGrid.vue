<script setup lang="ts">
import type { TablePage, TableQuery, TableRow } from '@shared/protocol/tables'
import { computed, ref, shallowRef, useId, useTemplateRef, watch } from 'vue'
import VirtualList from '../lists/VirtualList.vue'
import { cellAfterKey, columnWidths, HEADINGS, type GridCursor } from './grid-layout'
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
}>()

const id = useId()
const grid = useTemplateRef<HTMLElement>('grid')
const list = useTemplateRef('list')
const cursor = shallowRef<GridCursor>({ row: HEADINGS, column: 0 })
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
  return { id: idOf({ row, column }), class: ['cell', page.columns[column].type, { current }] }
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

function moveTo(next: GridCursor): void {
  const changesRow = next.row !== cursor.value.row
  cursor.value = next
  if (next.row !== HEADINGS) void list.value?.scrollTo(next.row)
  if (changesRow) passCursorRow()
  if (!grid.value) return
  const least = edgeOf(next.column + 1) - grid.value.clientWidth
  grid.value.scrollLeft = Math.min(edgeOf(next.column), Math.max(least, grid.value.scrollLeft))
}

function activate(at: GridCursor, link?: number): void {
  cursor.value = at
  const row = rowAt(at.row)
  if (at.row === HEADINGS) emit('sort', page.columns[at.column].key)
  else if (link !== undefined) emit('follow', link)
  else if (row) emit('choose', row, false)
}

function onKeydown(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const { row, column } = cursor.value
  const rowsInView = Math.max(1, inView.value.end - inView.value.first - 2)
  const next = cellAfterKey(event.key, cursor.value, { rows: page.count, columns: page.columns.length, rowsInView })
  if (next) moveTo(next)
  else if (event.key === 'Enter') activate(cursor.value, rowAt(row)?.cells[column].link)
  else if (event.key === ' ') activate(cursor.value)
  else return
  event.preventDefault()
  event.stopPropagation()
}

watch(
  () => page,
  ({ count, columns }) => {
    const { row, column } = cursor.value
    cursor.value = { row: Math.min(row, count - 1), column: Math.max(0, Math.min(column, columns.length - 1)) }
    if (awaitsRow) passCursorRow()
  },
)

function reveal(row: number): void {
  cursor.value = { ...cursor.value, row }
  void list.value?.scrollTo(row, true)
}

function scrollToTop(): void {
  cursor.value = { ...cursor.value, row: HEADINGS }
  void list.value?.scrollTo(0)
}

const focus = (): void => list.value?.focus()
defineExpose({ focus, reveal, scrollToTop })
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
                @click="activate({ row, column })"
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
