<script setup lang="ts">
import { shortened } from '@shared/common/wording'
import { isElementTable } from '@shared/protocol/element-data'
import { isPartsTable } from '@shared/protocol/parts'
import type { TableQuery, TableRow } from '@shared/protocol/tables'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import NoteBar from '../components/NoteBar.vue'
import CellEditor from '../elements/CellEditor.vue'
import ColumnTools from '../elements/ColumnTools.vue'
import { CellEditing } from '../elements/cell-editing'
import { useAnswer, type Answer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { useTypedText } from '../state/typed-text'
import DataGrid from './DataGrid.vue'
import { tableStateOf } from './table-state'
import TableTools from './TableTools.vue'

const { visible } = defineProps<{ visible: boolean }>()

/** Rows are asked for in whole blocks, with one to spare on each side of those in view. */
const BLOCK = 50
/** In letters. A longer note would leave no room for the rows. */
const MAX_NOTE = 240

const doc = useDocument()
const documentId = doc.id
const state = tableStateOf(doc)
const typed = useTypedText(state.text)
const grid = useTemplateRef('grid')
const showsWholeNote = shallowRef(false)
const wanted = shallowRef({ offset: 0, limit: 2 * BLOCK })

/** While the view is hidden it stays as it was, and costs an edit or a selection nothing. */
const latest = computed(() => {
  const { model, scene } = doc.state.revisions
  return { model, scene, choice: doc.selection.current }
})
const followed = shallowRef(latest.value)
watch([() => visible, latest], () => {
  if (visible) followed.value = latest.value
})

const tables = useAnswer(
  () => ({ model: followed.value.model, chosen: state.source.value }),
  async ({ chosen }) => ({ chosen, names: await doc.api.listTables({ documentId, chosen }) }),
)
/** Until the list has the chosen table, the query stays as it was, and no other table is made in passing. */
const query = computed((previous?: TableQuery | null) => {
  if (tables.value?.chosen !== state.source.value) return previous ?? null
  // Typing waits for a pause, but a filter that was cleared is gone at once.
  return state.queryAmong(tables.value.names, state.text.value === '' ? '' : typed.value)
})

function useTableAnswer<Extra, Value>(
  extra: () => Extra,
  ask: (query: TableQuery, extra: Extra) => Promise<Value | null>,
): Readonly<Answer<Value>> {
  const revision = ({ source }: TableQuery): number[] => {
    const { model, scene } = followed.value
    return isPartsTable(source) ? [model, scene] : [model]
  }
  return useAnswer(
    () => query.value && { query: query.value, extra: extra(), revision: revision(query.value) },
    (asked) => ask(asked.query, asked.extra),
  )
}

const page = useTableAnswer(
  () => wanted.value,
  async (query, rows) => ({ ...(await doc.api.getTablePage({ documentId, query, ...rows })), query }),
)
const filters = useTableAnswer(
  () => null,
  (query) => doc.api.getTableFilters({ documentId, query }),
)
const selected = useTableAnswer(
  () => followed.value.choice,
  async (query, { instance, origin }) => {
    const row = instance === null ? null : await doc.api.findTableRow({ documentId, query, instance })
    return row === null ? null : { row, origin, source: query.source }
  },
)
const error = computed(() => tables.error ?? page.error)
const busy = computed(() => !!page.value && JSON.stringify(page.value.query) !== JSON.stringify(query.value))
const editing: CellEditing = new CellEditing(doc, grid, () => page.value)

function onView(first: number, end: number): void {
  const offset = Math.max(0, Math.floor(first / BLOCK) - 1) * BLOCK
  wanted.value = { offset, limit: (Math.ceil(end / BLOCK) + 1) * BLOCK - offset }
}

function choose({ instance, detail }: TableRow, passing: boolean): void {
  if (instance !== undefined) doc.selection.select(instance, 'table', passing)
  else if (detail && !passing) state.narrowTo(detail)
}

/** Sorting and filtering show the top of the table. Only a new selection made elsewhere, or another table, scrolls to its row. */
let revealed: unknown = null
watch(
  () => JSON.stringify(query.value),
  () => grid.value?.scrollToTop(),
)
watch(state.source, () => (revealed = null))
watch(
  [() => selected.value, grid, busy],
  ([found]) => {
    if (!found || !grid.value || busy.value || revealed === followed.value.choice) return
    if (found.source !== query.value?.source) return
    revealed = followed.value.choice
    if (found.origin !== 'table') grid.value.reveal(found.row)
  },
  { flush: 'post' },
)

// The grid may not be there yet when a command or a link asks for a table.
watch(
  [state.wantsFocus, grid],
  ([wants]) => {
    if (!wants || !grid.value) return
    state.wantsFocus.value = false
    grid.value.focus()
  },
  { flush: 'post' },
)
</script>

<template>
  <div class="column">
    <TableTools
      v-if="query"
      :tables="tables.value?.names ?? []"
      :busy="busy || editing.isWriting"
      :source="query.source"
      :filters="filters.value ?? []"
      @leave="grid?.focus()"
    >
      <ColumnTools v-if="isElementTable(query.source) && page.value" :editing="editing" />
    </TableTools>
    <NoteBar v-if="page.value?.note && !error" icon="info" tone="info">
      {{ showsWholeNote ? page.value.note : shortened(page.value.note, MAX_NOTE) }}
      <button v-if="page.value.note.length > MAX_NOTE" class="link" @click="showsWholeNote = !showsWholeNote">
        {{ showsWholeNote ? 'Less' : 'More' }}
      </button>
    </NoteBar>
    <EmptyState v-if="error" icon="error" title="The table could not be made">{{ error }}</EmptyState>
    <EmptyState v-else-if="tables.value?.names.length === 0" icon="table" title="Nothing to list">
      This file’s data is empty.
    </EmptyState>
    <EmptyState v-else-if="!query || !page.value" icon="table" title="Making the table" busy />
    <EmptyState
      v-else-if="page.value.count === 0 && !query.text && query.conditions.length === 0"
      icon="table"
      title="There are none"
    />
    <EmptyState v-else-if="page.value.count === 0" icon="filter" title="No row matches the filters">
      <template #actions><button class="button" @click="state.clearFilters()">Clear the filters</button></template>
    </EmptyState>
    <DataGrid
      v-else
      ref="grid"
      class="fill"
      :page="page.value"
      :sort="query.sort"
      :selected="selected.value?.row ?? null"
      @view="onView"
      @sort="(column) => query && state.sortBy(query.source, column)"
      @choose="choose"
      @follow="(instance) => doc.selection.select(instance, 'search')"
      @edit="editing.editCell($event)"
      @clear="editing.clear()"
    />
    <CellEditor v-if="editing.cell" :key="editing.cell.key" :cell="editing.cell" @close="editing.closeCell($event)" />
  </div>
</template>
