<script setup lang="ts">
import { fieldTitle, type ElementField, type ElementsEdit } from '@shared/protocol/element-data'
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue'
import CheckMessages from '../forms/CheckMessages.vue'
import { useSubmission } from '../forms/submission'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { Preview } from '../state/preview'
import FieldInput from './FieldInput.vue'

/** Edits one value of one element where it is shown. `typed` is the start of a new text, if a key has opened it. */
const { id, field, typed = undefined } = defineProps<{ id: number; field: ElementField; typed?: string }>()
/** `byKey` unless the keyboard has gone elsewhere. */
const emit = defineEmits<{ close: [how: { byKey: boolean; isApplied: boolean }] }>()

const doc = useDocument()
const preview = new Preview(doc)
const input = useTemplateRef('input')
const form = useAnswer(
  () => ({ ids: [id], field }),
  (asked) => preview.ready.then(() => doc.api.getFieldForm({ documentId: doc.id, ...asked })),
)
const text = ref(typed ?? '')
/** Empty until the value is here, which no key is kept waiting for. */
const start = ref('')
const isTyping = ref(true)
const choices = computed(() => (isTyping.value ? null : (form.value?.choices ?? null)))
let byKey = true
let isClosed = false
/** The text field is giving way to a list, and loses the focus. */
let isSwapping = false

const edit = (): ElementsEdit | null =>
  text.value === start.value ? null : { kind: 'elements', values: [{ id, field, text: text.value }], anyway: true }

function close(isApplied: boolean): void {
  if (!isClosed) emit('close', { byKey, isApplied })
  isClosed = true
}

const submission = useSubmission(doc, preview, edit, () => close(true))
const check = computed(() => (form.error ? { malformed: form.error, problems: [] } : edit() && submission.check))

watch(
  () => form.value,
  (loaded) => {
    if (!loaded) return
    // A text field drops line breaks.
    start.value = loaded.text.replace(/\r\n|[\r\n]/g, ' ')
    if (typed !== undefined || text.value !== '') return
    text.value = start.value
    isTyping.value = false
    isSwapping = true
    void nextTick(() => {
      input.value?.focus(true)
      isSwapping = false
    })
  },
)
onMounted(() => input.value?.focus(false))

function onEnter(event: KeyboardEvent): void {
  byKey = true
  if (edit()) return submission.onEnter(event)
  event.preventDefault()
  close(true)
}

/** As in a spreadsheet, leaving applies. What does not fit stays, with its reason. */
function onLeave(): void {
  if (isClosed || !document.hasFocus() || isSwapping || submission.isSubmitted()) return
  byKey = false
  if (!edit()) close(false)
  else if (!submission.hasErrors) void submission.submit()
}

function cancel(): void {
  byKey = true
  text.value = start.value
  close(false)
}
</script>

<template>
  <div class="field-editor" @keydown.enter="onEnter" @keydown.esc.stop="cancel" @focusout="onLeave">
    <div class="row">
      <FieldInput
        ref="input"
        v-model="text"
        :label="fieldTitle(field)"
        :choices="choices"
        :suggestions="form.value?.choices ?? form.value?.suggestions ?? []"
      />
      <span v-if="form.value?.units.length" class="muted unit">{{ form.value.units[0] }}</span>
    </div>
    <div>
      <CheckMessages :check="check" />
      <p v-if="check?.problems.length" class="muted small">Enter applies it anyway.</p>
    </div>
  </div>
</template>

<style scoped>
.field-editor {
  display: flex;
  flex-direction: column;
}

.field-editor :deep(.field) {
  height: 24px;
  padding: 0 6px;
}

.unit {
  padding-right: 4px;
}
</style>
