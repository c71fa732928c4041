<script setup lang="ts">
import type { FixChoice } from '@shared/protocol/fixes'
import { defineAsyncComponent } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

/** `fix` is one that has been tried, and changes shapes. */
const { doc, fix } = defineProps<{ doc: OpenDocument; fix: FixChoice }>()
const RepairViews = defineAsyncComponent(() => import('../viewer/repair/RepairViews.vue'))

const preview = useAnswer(
  () => fix,
  (asked) => doc.api.previewFix({ documentId: doc.id, fix: asked }),
)
</script>

<template>
  <p v-if="preview.error" class="muted selectable">There is no preview in 3D. {{ preview.error }}</p>
  <div v-else class="shapes">
    <RepairViews v-if="preview.value" :preview="preview.value" />
    <p v-else class="row muted"><AppIcon name="loading" spin />Drawing it</p>
  </div>
</template>

<style scoped>
.shapes {
  flex: 1 0 230px;
  max-height: 280px;
}

.shapes > p {
  justify-content: center;
  height: 100%;
}
</style>
