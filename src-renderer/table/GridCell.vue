<script setup lang="ts">
import { cellText } from '@shared/common/table'
import type { TableCell, TableColumn } from '@shared/protocol/tables'
import { computed } from 'vue'

const { cell, type } = defineProps<{ cell: TableCell; type: TableColumn['type'] }>()
defineEmits<{ follow: [instance: number] }>()

const text = computed(() => cellText(cell.value, type))
const indentation = computed(() => (cell.indent ? { marginLeft: `${14 * cell.indent}px` } : undefined))
const tooltip = computed(() => {
  if (cell.inferred) return `${text.value}: inferred ${cell.inferred}`
  return cell.isInherited ? `${text.value}: from the type` : text.value
})
</script>

<template>
  <div role="gridcell" :class="{ inferred: cell.inferred, inherited: cell.isInherited }" :title="tooltip">
    <span v-if="cell.link !== undefined" class="link" role="link" @click.stop="$emit('follow', cell.link)">{{
      text
    }}</span>
    <span v-else :class="{ 'instance-id': type === 'instance' }" :style="indentation">{{ text }}</span>
  </div>
</template>

<style scoped>
.inherited span {
  color: var(--text-muted);
  font-style: italic;
}

.inferred span {
  color: var(--text-muted);
  font-style: italic;
  text-decoration: underline dotted var(--text-faint);
  text-underline-offset: 3px;
}
</style>
