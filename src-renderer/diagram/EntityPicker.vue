<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import { formatCount } from '../components/format'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const { doc, schema, choose } = defineProps<{
  doc: OpenDocument
  schema: string | null
  choose: (name: string) => void
}>()
defineEmits<{ close: [pick?: PickItem] }>()

const MOST_LISTED = 100
const ICONS = { entity: 'symbol-class', type: 'symbol-interface' }

const text = ref('')
const names = useAnswer(
  () => ({ documentId: doc.id, schema }),
  (request) => doc.api.getDiagramNames(request),
)
const found = computed(() => matching(names.value ?? [], text.value, ({ name }) => name))
const picks = computed((): PickItem[] =>
  found.value
    .slice(0, MOST_LISTED)
    .map(({ name, kind }) => ({ label: name, icon: ICONS[kind], run: () => choose(name) })),
)
const note = computed(() => {
  if (!names.value) return names.error ?? 'Reading the schema…'
  const { length } = found.value
  if (length === 0) return 'No entity or type matches.'
  return length > MOST_LISTED ? `The first ${MOST_LISTED} of ${formatCount(length)}. Type to narrow them down.` : ''
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Draw around"
    placeholder="The name of an entity or a type"
    :picks="picks"
    :note="note"
    :waiting="!names.value && !names.error"
    @close="$emit('close', $event)"
  />
</template>
