<script setup lang="ts">
import { isElementTable, LISTED_ELEMENTS } from '@shared/protocol/element-data'
import { isPartsTable } from '@shared/protocol/parts'
import type { TableFilter, TableName } from '@shared/protocol/tables'
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import IconButton from '../components/IconButton.vue'
import type { MenuGroup } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import SearchField from '../components/SearchField.vue'
import { useDocument } from '../state/open-document'
import { tableStateOf } from './table-state'

const { tables, source } = defineProps<{ tables: TableName[]; source: string; filters: TableFilter[]; busy: boolean }>()
defineEmits<{ leave: [] }>()

const READ_BY_CONVENTIONS = ['components', 'materials', 'lines', 'valves', 'tie-ins']

const commands = useCommands()
const state = tableStateOf(useDocument())
const { text, detail, listed } = state

const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value

function choose(chosen: string): void {
  const [from, to] = [source, chosen].map((each) => tables.find((table) => table.source === each)?.subject)
  state.choose(chosen, from !== undefined && from === to)
}

/** The place of the chosen value, or -1 for none. */
function placeIn({ column, values }: TableFilter): number {
  return values.findIndex((value) => value === state.filters.get(column))
}

function setFilter({ column, values }: TableFilter, place: number): void {
  if (place < 0) state.filters.delete(column)
  else state.filters.set(column, values[place])
}

const formats = (): MenuGroup[] => [
  {
    items: [
      { label: 'Export as CSV…', run: () => commands.run('table.csv') },
      { label: 'Export as XLSX…', run: () => commands.run('table.xlsx') },
    ],
  },
]
</script>

<template>
  <div class="list-tools row">
    <select class="field source" aria-label="What to list" :value="source" @change="choose(valueOf($event))">
      <option v-for="table in tables" :key="table.source" :value="table.source">
        {{ table.source === LISTED_ELEMENTS && listed ? listed.title : table.title }}
      </option>
    </select>
    <CommandButton :command="isElementTable(source) ? 'table.elementsOf' : 'table.entity'" icon="symbol-class" />
    <SearchField v-model="text" class="text" icon="filter" label="Filter rows" @leave="$emit('leave')" />
    <button v-if="detail" class="detail row" :title="`Stop showing only ${detail.label}`" @click="detail = null">
      <span class="truncate">{{ detail.label }}</span>
      <AppIcon name="close" />
    </button>
    <select
      v-for="filter in filters"
      :key="filter.column"
      class="field filter"
      :class="{ set: state.filters.has(filter.column) }"
      :aria-label="filter.title"
      :value="placeIn(filter)"
      @change="setFilter(filter, Number(valueOf($event)))"
    >
      <option :value="-1">{{ filter.any }}</option>
      <option v-for="(value, place) in filter.values" :key="place" :value="place">{{ value ?? '(none)' }}</option>
    </select>
    <span class="fill" />
    <progress v-if="busy" aria-label="Arranging the rows" />
    <slot />
    <button v-if="source === 'inferred'" class="button compact" @click="commands.run('piping.writeInferred')">
      Write into the file…
    </button>
    <button v-else-if="isPartsTable(source)" class="button compact" @click="commands.run('parts.density')">
      Materials…
    </button>
    <CommandButton v-else-if="READ_BY_CONVENTIONS.includes(source)" command="piping.conventions" icon="settings" />
    <MenuButton :groups="formats"><IconButton icon="export" label="Export the table" /></MenuButton>
  </div>
</template>

<style scoped>
select {
  height: 26px;
  padding: 0 4px;
  border-color: var(--border);
  font-size: 12.5px;
  text-overflow: ellipsis;
}

.source {
  flex: 0 1 auto;
  min-width: 110px;
  max-width: 260px;
  font-weight: 550;
}

.text {
  flex: 0 1 200px;
  min-width: 90px;
}

.filter {
  flex: 0 1 112px;
  width: 112px;
}

/* Lines of one name differ only in their last letters. */
.filter.set {
  flex-basis: auto;
  width: auto;
  max-width: 220px;
  border-color: var(--accent);
}

/* Most tables are ready at once, and the bar would only flicker. */
progress {
  animation: wait 0.3s step-end;
}

@keyframes wait {
  from {
    visibility: hidden;
  }
}

.detail {
  flex: none;
  max-width: 220px;
  height: 24px;
  padding: 0 5px 0 9px;
  border-radius: 12px;
  background: var(--selected);
  font-size: 12px;
}
</style>
