<script setup lang="ts">
import { messageOf } from '@shared/common/user-error'
import { blankOf } from '@shared/protocol/form-values'
import type { FormValue, ValueAddress, ValueForm } from '@shared/protocol/forms'
import { computed, onMounted, onScopeDispose, provide, shallowRef, useTemplateRef } from 'vue'
import { useNotices } from '../state/notices'
import type { OpenDocument, OpenForm } from '../state/open-document'
import { Preview } from '../state/preview'
import { useWorkspace } from '../state/workspace'
import CheckMessages from './CheckMessages.vue'
import ValueControl from './controls/ValueControl.vue'
import { focusWithin, formKey } from './form-context'
import { useSubmission } from './submission'

/** Edits one value of a record, in its place in the inspector. */
const props = defineProps<{ doc: OpenDocument; address: ValueAddress }>()
const emit = defineEmits<{ close: [] }>()
const { doc } = props
const address = { ...props.address }
provide(formKey, { doc, address })

const notices = useNotices()
const workspace = useWorkspace()
const root = useTemplateRef('root')
const form = shallowRef<ValueForm | null>(null)
const value = shallowRef<FormValue>({ kind: 'unset' })
const field = computed(() => form.value?.fields[0])
const preview = new Preview(doc)
const submission = useSubmission(
  doc,
  preview,
  () => form.value && { kind: 'set', address, checksum: form.value.checksum, value: value.value },
  close,
)

let isClosed = false
let initial = JSON.stringify(value.value)
const openForm: OpenForm = {
  get isEdited() {
    return JSON.stringify(value.value) !== initial
  },
  submit: submission.submit,
}
doc.forms.add(openForm)
onScopeDispose(() => {
  doc.forms.delete(openForm)
  // The selection has moved on.
  if (isClosed || !openForm.isEdited || submission.isSubmitted() || !workspace.documents.includes(doc)) return
  const message = `The value typed for ${field.value?.name ?? 'an attribute'} of #${address.instance} has not been applied.`
  const notice = notices.show('warning', message, { label: 'Apply', run: applyAfterAll })
  function applyAfterAll(): Promise<boolean> {
    notices.dismiss(notice)
    return submission.submit()
  }
})

function close(): void {
  isClosed = true
  emit('close')
}

onMounted(async () => {
  try {
    await preview.ready
    const loaded = await doc.api.getValueForm({ documentId: doc.id, address })
    value.value = loaded.value.kind === 'unset' ? blankOf(loaded.types, loaded.fields[0].type) : loaded.value
    initial = JSON.stringify(value.value)
    form.value = loaded
    await focusWithin(() => root.value)
  } catch (error) {
    notices.show('error', messageOf(error))
    close()
  }
})

/** Submits at once, for a choice that needs no confirming: picking a reference, or unsetting. */
function settle(chosen: FormValue): void {
  value.value = chosen
  void submission.submit()
}

function update(next: FormValue): void {
  if (next.kind === 'reference') settle(next)
  else value.value = next
}
</script>

<template>
  <div
    ref="root"
    class="value-editor"
    role="group"
    :aria-label="field && `Editing ${field.name}`"
    @keydown.enter="submission.onEnter"
    @keydown.esc.stop="close"
  >
    <template v-if="form && field">
      <ValueControl
        :model-value="value"
        :types="form.types"
        :type="field.type"
        :label="field.name"
        is-whole
        @update:model-value="update"
      />
      <CheckMessages :check="submission.check" />
      <div class="row actions">
        <button class="button compact primary" :disabled="!!submission.check?.malformed" @click="submission.submit">
          {{ submission.hasErrors ? 'Apply anyway' : 'Apply' }}
        </button>
        <button class="button compact" @click="close">Cancel</button>
        <span class="fill" />
        <button
          v-if="field.optional && form.value.kind !== 'unset'"
          class="link small"
          @click="settle({ kind: 'unset' })"
        >
          Unset
        </button>
      </div>
    </template>
  </div>
</template>

<style scoped>
.value-editor {
  min-height: 18px;
  padding: 4px 0;
}

.actions {
  margin-top: 8px;
}
</style>
