<script setup lang="ts">
import { counted, formatCount } from '@shared/common/wording'
import { fieldTitle, type ElementField, type ElementsEdit, type FieldForm } from '@shared/protocol/element-data'
import { computed, ref } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import CheckMessages from '../forms/CheckMessages.vue'
import { useSubmission } from '../forms/submission'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'
import FieldInput from './FieldInput.vue'

const {
  doc,
  preview,
  ids,
  field,
  form,
  suggestions = [],
  hint = '',
  replaces = false,
} = defineProps<{
  doc: OpenDocument
  preview: Preview
  ids: number[]
  field: ElementField
  form: FieldForm
  suggestions?: readonly string[]
  hint?: string
  replaces?: boolean
}>()
const emit = defineEmits<{ close: [done?: boolean] }>()

const MAX_CHIPS = 8
const filled = new Set(form.filled)
const isMixed = filled.size > 0 && filled.size < ids.length
const text = ref((!replaces && form.text) || (suggestions.length === 1 ? suggestions[0] : ''))
const unit = ref(form.units.at(0) ?? '')
const keeps = ref(isMixed && !replaces)
const targets = computed(() => (keeps.value ? ids.filter((id) => !filled.has(id)) : ids))
const offered = [...new Set([...suggestions, ...form.suggestions])]
const whose = ids.length === 1 ? `#${ids[0]}` : counted(ids.length, 'element')

function edit(): ElementsEdit | null {
  const typed = text.value.trim()
  if (typed === '') return null
  // Where the elements differ in their units, a bare number would mean something else for each.
  const value = form.units.length > 1 && /\d$/.test(typed) ? `${typed} ${unit.value}` : typed
  return { kind: 'elements', values: targets.value.map((id) => ({ id, field, text: value })), anyway: true }
}

const submission = useSubmission(doc, preview, edit, () => emit('close', true))
const check = computed(() => (text.value.trim() === '' && !preview.refusal ? null : submission.check))
</script>

<template>
  <ModalDialog :title="`Set ${fieldTitle(field)} for ${whose}`" :width="520" @dismiss="emit('close')">
    <div class="dialog-body" @keydown.enter="submission.onEnter">
      <p v-if="hint" class="selectable">{{ hint }}</p>
      <div class="row">
        <FieldInput v-model="text" label="Value" :choices="form.choices" :suggestions="offered" />
        <select v-if="form.units.length > 1" v-model="unit" class="field" aria-label="Unit">
          <option v-for="each in form.units" :key="each">{{ each }}</option>
        </select>
        <span v-else-if="unit">{{ unit }}</span>
        <span v-if="form.dataType" class="muted small">{{ form.dataType }}</span>
      </div>
      <div v-if="suggestions.length > 1" class="row chips">
        <button v-for="each in suggestions.slice(0, MAX_CHIPS)" :key="each" class="button compact" @click="text = each">
          {{ each }}
        </button>
      </div>
      <p v-if="form.hint || unit" class="muted small">
        {{ form.hint }} {{ unit && 'A number that is typed with another unit is converted.' }}
      </p>
      <label v-if="isMixed" class="option">
        <input v-model="keeps" type="checkbox" />
        <span
          >Keep the value of the {{ formatCount(filled.size) }} that already
          {{ filled.size === 1 ? 'has' : 'have' }} one</span
        >
      </label>
      <p v-else-if="ids.length > 1" class="muted">
        {{ filled.size > 0 ? 'All of them have a value, which is replaced.' : 'None of them has a value yet.' }}
      </p>
      <CheckMessages :check="check" />
    </div>
    <template #footer>
      <button class="button primary" :disabled="text.trim() === '' || !!check?.malformed" @click="submission.submit">
        {{ ids.length > 1 ? `Set for ${formatCount(targets.length)}` : 'Set'
        }}{{ check?.problems.length ? ' anyway' : '' }}
      </button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.chips {
  flex-wrap: wrap;
}
</style>
