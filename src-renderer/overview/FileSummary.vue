<script setup lang="ts">
import { computed } from 'vue'
import { formatSize } from '../components/format'
import SheetSection from '../inspector/SheetSection.vue'
import PartsWeight from '../parts/PartsWeight.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import FactList from './FactList.vue'
import FileContents from './FileContents.vue'
import VerdictCard from './VerdictCard.vue'

/** `folded` puts away what is said of the file's records. */
defineProps<{ folded: boolean }>()

const doc = useDocument()
const inDocument = { documentId: doc.id }
const summary = useAnswer(
  () => doc.state.revisions.model,
  () => doc.api.getFileSummary(inDocument),
)
const origin = useAnswer(
  () => doc.state.version,
  () => doc.api.getOrigin(inDocument),
)
const contents = useAnswer(
  () => (doc.isBusyWith('read', 'mesh') ? null : [doc.state.revisions.scene, doc.state.revisions.model]),
  () => doc.api.getContents(inDocument),
)
const failure = computed(() => summary.error ?? origin.error ?? contents.error)
/** Pipe is often drawn solid, so its weight comes from the line list and not from the shapes. */
const hasPiping = computed(() => contents.value?.some(({ name }) => name === 'pipingMass'))
const isMeasuring = computed(() => !doc.state.drawingHeld && (!doc.state.audit || doc.state.tasks.length > 0))
</script>

<template>
  <article>
    <header class="selectable">
      <h2>{{ doc.state.name }}</h2>
      <p class="muted">{{ formatSize(doc.state.byteLength) }}</p>
    </header>
    <VerdictCard />
    <p v-if="failure" class="note" role="alert">{{ failure }}</p>
    <SheetSection title="Contents">
      <FactList v-if="contents.value" :facts="contents.value"
        ><template #parts><PartsWeight v-if="!hasPiping" /></template
      ></FactList>
      <p v-else class="note muted">
        {{ isMeasuring ? 'Measuring…' : 'Its size and parts are known once the shapes are built.' }}
      </p>
    </SheetSection>
    <SheetSection v-if="origin.value" title="Origin"><FactList :facts="origin.value" /></SheetSection>
    <FileContents v-if="summary.value" :summary="summary.value" :folded="folded" />
  </article>
</template>

<style scoped>
header {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 10px;
}

h2 {
  overflow-wrap: anywhere;
}

header p {
  flex: none;
}

.note {
  padding: 0 12px 4px;
}
</style>
