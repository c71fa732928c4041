<script setup lang="ts">
import type { FixInput } from '@shared/protocol/fixes'
import { shallowRef, useId, useTemplateRef } from 'vue'
import InstancePicker from '../forms/InstancePicker.vue'
import type { OpenDocument } from '../state/open-document'
import AxisFields from './AxisFields.vue'

const { input } = defineProps<{ doc: OpenDocument; input: FixInput; invalid: boolean; isGuess?: boolean }>()
/** Null while no instance is chosen, or a point is incomplete. */
const answer = defineModel<string | null>({ required: true })
const emit = defineEmits<{ accept: [] }>()

const ROWS = 6
const id = useId()
const control = useTemplateRef<{ focus(): void }>('control')

function focus(): void {
  control.value?.focus()
  if (control.value instanceof HTMLInputElement) control.value.select()
}

/** A click on an instance only previews it. Enter applies it. */
const isByKeyboard = shallowRef(false)

function pick(instance: number): void {
  answer.value = String(instance)
  if (isByKeyboard.value) emit('accept')
}

defineExpose({ focus })
</script>

<template>
  <div class="answer" @keydown.capture="isByKeyboard = true" @pointerdown="isByKeyboard = false">
    <label :for="id" class="muted small">{{ input.label }}</label>
    <InstancePicker
      v-if="input.kind === 'instance'"
      ref="control"
      :doc="doc"
      :entities="input.entities"
      :label="input.label"
      :first="input.nearest"
      :starts-on-none="isGuess || !input.nearest?.length"
      :rows="ROWS - 1"
      @point="answer = $event && String($event.id)"
      @pick="pick($event.id)"
    />
    <AxisFields
      v-else-if="input.kind === 'written' && input.axes"
      ref="control"
      v-model="answer"
      :label="input.label"
      :axes="input.axes"
      :initial="input.initial"
      @accept="emit('accept')"
    />
    <select
      v-else-if="input.kind === 'choice'"
      :id="id"
      ref="control"
      v-model="answer"
      class="field"
      :size="Math.max(2, Math.min(ROWS, input.options.length))"
      @keydown.enter.prevent="emit('accept')"
    >
      <option v-for="option in input.options" :key="option" :value="option">{{ option }}</option>
    </select>
    <input
      v-else
      :id="id"
      ref="control"
      v-model="answer"
      class="field"
      :class="{ mono: input.kind !== 'text' }"
      spellcheck="false"
      autocomplete="off"
      :aria-invalid="invalid"
      @keydown.enter.prevent="emit('accept')"
    />
  </div>
</template>

<style scoped>
.answer {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}

select.field {
  height: auto;
  padding: 3px;
  overflow: auto;
}

option {
  padding: 3px 6px;
  border-radius: 3px;
}

/* An image, because the browser's own colour for a chosen option cannot be overridden. */
option:checked {
  background: linear-gradient(var(--selected), var(--selected)), linear-gradient(var(--surface), var(--surface));
  -webkit-text-fill-color: var(--text);
}

[aria-invalid='true'] {
  border-color: var(--error);
  outline-color: var(--error);
}
</style>
