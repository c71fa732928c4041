<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { Extract, FormCheck } from '@shared/protocol/forms'
import { computed, reactive } from 'vue'
import ModalDialog from '../../dialogs/ModalDialog.vue'
import StaleNote from '../../dialogs/StaleNote.vue'
import { useAnswer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import type { Preview } from '../../state/preview'
import CheckMessages from '../CheckMessages.vue'
import TypeCounts from './TypeCounts.vue'

const { doc, preview, instance } = defineProps<{ doc: OpenDocument; preview: Preview; instance: number }>()
defineEmits<{ close: [extract?: Extract] }>()

const MAX_FINDINGS = 5
const options = reactive({ describing: true, required: !!doc.state.schema?.chosen })
const answer = useAnswer(
  () => ({ ...options }),
  async (asked) => ({ asked, extract: await doc.api.extract({ documentId: doc.id, instances: [instance], ...asked }) }),
)
const extract = computed(
  () => (JSON.stringify(answer.value?.asked) === JSON.stringify(options) && answer.value?.extract) || null,
)
const shown = computed(() => answer.value?.extract)

const verdict = computed(() => {
  if (!extract.value) return answer.error ?? 'Working out what it needs…'
  const findings = extract.value.newFindings
  if (!findings) return 'Without a schema, the new file cannot be checked.'
  return `The new file has ${findings.length === 0 ? 'no problem' : counted(findings.length, 'problem')} that this one has not.`
})
const check = computed((): FormCheck => ({
  malformed: null,
  problems: (extract.value?.newFindings ?? [])
    .slice(0, MAX_FINDINGS)
    .map((message) => ({ severity: 'error', message })),
}))
</script>

<template>
  <ModalDialog :title="`Extract #${instance} as a new file`" :width="560" @dismiss="$emit('close')">
    <StaleNote :preview="preview" />
    <div class="dialog-body">
      <label class="option">
        <input type="checkbox" checked disabled />
        <span>The instance and all that it refers to<TypeCounts v-if="shown" :counts="shown.contents.referred" /></span>
      </label>
      <label class="option">
        <input v-model="options.describing" type="checkbox" data-initial-focus />
        <span
          >What gives them shape, colour, properties, place and parts<TypeCounts
            v-if="shown"
            :counts="shown.contents.describing"
        /></span>
      </label>
      <label class="option">
        <input v-model="options.required" type="checkbox" :disabled="!doc.state.schema?.chosen" />
        <span
          >What the schema’s INVERSE attributes and rules require<TypeCounts
            v-if="shown"
            :counts="shown.contents.required"
        /></span>
      </label>
      <div>
        <p role="status">{{ verdict }}</p>
        <CheckMessages :check="check" />
      </div>
    </div>
    <template #footer>
      <button
        class="button primary"
        :disabled="!extract || !!preview.refusal"
        @click="$emit('close', extract ?? undefined)"
      >
        Open as a new file
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>
