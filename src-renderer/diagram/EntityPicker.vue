<script setup lang="ts">
import { computed } from 'vue'
import NamePick from '../dialogs/NamePick.vue'
import type { PickItem } from '../dialogs/picks'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const { doc, schema, choose } = defineProps<{
  doc: OpenDocument
  schema: string | null
  choose: (name: string) => void
}>()
defineEmits<{ close: [pick?: PickItem] }>()

const ICONS = { entity: 'symbol-class', type: 'symbol-interface' }

const names = useAnswer(
  () => ({ documentId: doc.id, schema }),
  (request) => doc.api.getDiagramNames(request),
)
const picks = computed(() =>
  (names.value ?? []).map(({ name, kind }) => ({ label: name, icon: ICONS[kind], run: () => choose(name) })),
)
</script>

<template>
  <NamePick
    title="Draw around"
    placeholder="The name of an entity or a type"
    :picks="picks"
    :none="names.value ? 'No entity or type matches.' : (names.error ?? 'Reading the schema…')"
    :waiting="!names.value && !names.error"
    @close="$emit('close', $event)"
  />
</template>
