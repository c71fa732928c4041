<script setup lang="ts">
import { counted } from '@shared/common/wording'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import FileContents from './FileContents.vue'
import SheetSection from './SheetSection.vue'

const doc = useDocument()
const summary = useAnswer(
  () => doc.state.revisions.model,
  () => doc.api.getFileSummary({ documentId: doc.id }),
)
</script>

<template>
  <article>
    <header class="selectable">
      <h2>{{ doc.state.name }}</h2>
      <p v-if="summary.value" class="muted">
        {{ counted(summary.value.instances, 'instance') }} of {{ counted(summary.value.types, 'type') }}
      </p>
      <p v-else class="muted">{{ summary.error }}</p>
    </header>
    <SheetSection v-if="summary.value?.fields.length" title="Header">
      <dl>
        <div v-for="{ label, value } in summary.value.fields" :key="label">
          <dt>{{ label }}</dt>
          <dd class="selectable">{{ value }}</dd>
        </div>
      </dl>
    </SheetSection>
    <FileContents v-if="summary.value" :summary="summary.value" />
    <p class="hint muted">Select an instance in any view to see its attributes and what uses it.</p>
  </article>
</template>

<style scoped>
.hint {
  padding: 12px;
  border-top: 1px solid var(--border);
}
</style>
