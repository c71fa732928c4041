<script setup lang="ts">
import { computed } from 'vue'
import type { EditedCell } from './cell-editing'
import FieldEditor from './FieldEditor.vue'

/** Lies over its cell, and grows upwards, since the table is at the foot of the window. */
const { cell } = defineProps<{ cell: EditedCell }>()
defineEmits<{ close: [how: { byKey: boolean; isApplied: boolean }] }>()

const MIN_WIDTH = 260
const place = computed(() => {
  const width = Math.max(MIN_WIDTH, cell.box.width)
  const left = Math.max(0, Math.min(cell.box.left, window.innerWidth - width))
  return { left: `${left}px`, bottom: `${window.innerHeight - cell.box.bottom - 3}px`, width: `${width}px` }
})
</script>

<template>
  <FieldEditor
    :id="cell.id"
    class="cell-editor"
    :style="place"
    :field="cell.field"
    :typed="cell.typed"
    @close="$emit('close', $event)"
  />
</template>

<style scoped>
.field-editor.cell-editor {
  position: fixed;
  z-index: 50;
  flex-direction: column-reverse;
  padding: 3px;
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12.5px;
}

.cell-editor :deep(li) {
  margin: 3px 4px 6px;
}
</style>
