<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const { doc } = defineProps<{ doc: OpenDocument }>()
defineEmits<{ close: [pick?: PickItem] }>()

const text = ref('')
const choices = useAnswer(
  () => doc.state.version,
  () => doc.api.listEncodings({ documentId: doc.id }),
)

const picks = computed(() => {
  const all = (choices.value ?? []).map(({ name, title, sample, plausible }) => ({
    label: `${name.toUpperCase()} (${title})`,
    detail: sample,
    icon: name === doc.state.encoding ? 'check' : plausible ? 'lightbulb' : 'blank',
    run: () => doc.change((version) => doc.api.reopenWithEncoding({ documentId: doc.id, version, encoding: name })),
  }))
  return matching(all, text.value, ({ label }) => label)
})

const note = computed(() => {
  if (!choices.value) return choices.error ?? ''
  if (choices.value.length === 0) return 'This file is in UTF-16, which can be read in one way only.'
  return choices.value[0].sample === ''
    ? 'This file is all ASCII, so the choice matters only for what you type.'
    : 'The plausible readings come first. No byte changes, and unsaved edits are kept.'
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Encoding"
    :placeholder="`Reopen ${doc.state.name} with an encoding`"
    :picks="picks"
    :note="note"
    :waiting="!choices.value"
    @close="$emit('close', $event)"
  />
</template>
