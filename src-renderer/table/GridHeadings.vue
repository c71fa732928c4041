<script setup lang="ts">
import type { ShownColumn, TableQuery } from '@shared/protocol/tables'
import { computed } from 'vue'
import AppIcon from '../components/AppIcon.vue'

/** `cellAttrs` gives what the grid sets on each of its cells. */
const { columns, sort } = defineProps<{
  columns: ShownColumn[]
  sort: TableQuery['sort']
  cellAttrs: (column: number) => Record<string, unknown>
}>()
defineEmits<{ choose: [column: number] }>()

const isTall = computed(() => columns.some(({ heading }) => heading))

function orderOf({ key }: ShownColumn): 'ascending' | 'descending' | undefined {
  if (sort?.column !== key) return undefined
  return sort.descending ? 'descending' : 'ascending'
}
</script>

<template>
  <div class="headings" :class="{ tall: isTall }" role="row" aria-rowindex="1">
    <div
      v-for="(column, at) in columns"
      :key="column.key"
      v-bind="cellAttrs(at)"
      role="columnheader"
      :title="column.heading && column.title"
      :aria-sort="orderOf(column)"
      @click="$emit('choose', at)"
    >
      <span v-if="isTall" class="group truncate">{{ column.heading?.group }}</span>
      {{ column.heading?.name ?? column.title }}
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

.headings.tall [role='columnheader'] {
  height: 36px;
  line-height: 18px;
}

.group {
  display: block;
  height: 16px;
  font-size: 10.5px;
  font-weight: 400;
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
