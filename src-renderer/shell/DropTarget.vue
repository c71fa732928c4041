<script setup lang="ts">
import { ref } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { useWindowEvent } from '../components/window-event'
import { useFiles } from '../state/files'

const files = useFiles()
const dragging = ref(false)

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  dragging.value = true
}

async function onDrop(event: DragEvent): Promise<void> {
  dragging.value = false
  const dropped = [...(event.dataTransfer?.files ?? [])]
  if (dropped.length === 0) return
  event.preventDefault()
  event.stopPropagation()
  for (const file of dropped) await files.openDropped(file)
}

useWindowEvent('dragover', onDrag, { capture: true })
useWindowEvent('drop', (event) => void onDrop(event), { capture: true })
</script>

<template>
  <div v-if="dragging" class="drop-target" @dragleave="dragging = false" @pointermove="dragging = false">
    <EmptyState icon="desktop-download" title="Drop to open" />
  </div>
</template>

<style scoped>
.drop-target {
  position: fixed;
  z-index: 300;
  inset: 0;
  outline: 2px dashed var(--accent);
  outline-offset: -14px;
  background: color-mix(in srgb, var(--surface) 88%, transparent);
  font-size: 18px;
  pointer-events: auto;
}

.drop-target > * {
  pointer-events: none;
}
</style>
