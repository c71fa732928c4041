<script setup lang="ts">
import type { ShownColumn, TableQuery } from '@shared/protocol/tables'
import AppIcon from '../components/AppIcon.vue'

/** `cellAttrs` gives what the grid sets on each of its cells. */
const { sort } = defineProps<{
  columns: ShownColumn[]
  sort: TableQuery['sort']
  cellAttrs: (column: number) => Record<string, unknown>
}>()
defineEmits<{ choose: [column: number] }>()

function orderOf({ key }: ShownColumn): 'ascending' | 'descending' | undefined {
  if (sort?.column !== key) return undefined
  return sort.descending ? 'descending' : 'ascending'
}
</script>

<template>
  <div class="headings" role="row" aria-rowindex="1">
    <div
      v-for="(column, at) in columns"
      :key="column.key"
      v-bind="cellAttrs(at)"
      role="columnheader"
      :aria-sort="orderOf(column)"
      @click="$emit('choose', at)"
    >
      {{ column.title }}
      <AppIcon v-if="orderOf(column)" :name="sort?.descending ? 'arrow-down' : 'arrow-up'" />
    </div>
  </div>
</template>

<style scoped>
.headings {
  border-block: 1px solid var(--border);
  background: var(--surface-side);
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 550;
  cursor: pointer;
}

[role='columnheader']:hover,
[aria-sort] {
  color: var(--text);
}

.headings .codicon {
  font-size: 11px;
  vertical-align: -1px;
}
</style>
