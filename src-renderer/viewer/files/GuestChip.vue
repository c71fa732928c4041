<script setup lang="ts">
import { computed } from 'vue'
import { useAnswer } from '../../state/answer'
import { useWorkspace } from '../../state/workspace'
import { pathOf, pieceOf } from '../scene/occurrence-keys'
import type { Source } from './composition'

const { part } = defineProps<{ part: Source }>()

const workspace = useWorkspace()
const occurrence = computed(() => part.scene.occurrences[part.occurrence])
const instance = computed(() => occurrence.value.product ?? part.scene.shapes[occurrence.value.shape].instance)
const inspected = useAnswer(
  () => ({ documentId: part.doc.id, instance: instance.value }),
  (asked) => part.doc.api.inspect(asked),
)
const name = computed(() => {
  const own = inspected.value?.id === instance.value ? inspected.value.name : ''
  return occurrence.value.otherPart?.name ?? (own || 'A part')
})

function goThere(): void {
  const { doc, scene } = part
  const piece = occurrence.value.otherPart && pieceOf(scene, part.occurrence)
  doc.selection.select(instance.value, 'search', false, { path: pathOf(scene, part.occurrence), piece })
  workspace.activate(doc.id)
}
</script>

<template>
  <p class="row" role="status" aria-label="Part of another file">
    <span class="truncate">{{ name }} in {{ part.doc.state.name }}</span>
    <button type="button" class="link" @click="goThere">Go there</button>
  </p>
</template>
