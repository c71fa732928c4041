<script setup lang="ts">
import { useId, useTemplateRef } from 'vue'

/** A list where there are `choices`, and else a text field. */
defineProps<{ label: string; choices: readonly string[] | null; suggestions: readonly string[] }>()
const text = defineModel<string>({ required: true })
const id = useId()
const control = useTemplateRef<HTMLInputElement | HTMLSelectElement>('control')

function focus(selectsAll: boolean): void {
  control.value?.focus()
  if (selectsAll && control.value instanceof HTMLInputElement) control.value.select()
}

defineExpose({ focus })
</script>

<template>
  <select v-if="choices" ref="control" v-model="text" class="field fill" :aria-label="label" data-initial-focus>
    <option value="">(none)</option>
    <option v-if="text && !choices.includes(text)">{{ text }}</option>
    <option v-for="choice in choices" :key="choice">{{ choice }}</option>
  </select>
  <template v-else>
    <input
      ref="control"
      v-model="text"
      class="field fill"
      :aria-label="label"
      :list="suggestions.length > 0 ? id : undefined"
      autocomplete="off"
      spellcheck="false"
      data-initial-focus
    />
    <datalist :id="id">
      <option v-for="suggestion in suggestions" :key="suggestion" :value="suggestion" />
    </datalist>
  </template>
</template>
