<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue'
import { fieldsOf, writtenNumber, writtenPoint } from './written-point'

/** A point or a direction, in a field for each axis. The model is the written list, or null while it is incomplete. */
const { axes, initial } = defineProps<{ label: string; axes: string[]; initial: string }>()
const answer = defineModel<string | null>({ required: true })
const emit = defineEmits<{ accept: [] }>()

const group = useTemplateRef('group')
const fields = shallowRef(fieldsOf(initial, axes.length))
const isWrong = (typed: string): boolean => typed.trim() !== '' && writtenNumber(typed) === null

watch(answer, (written) => {
  if (written !== null && written !== writtenPoint(fields.value)) fields.value = fieldsOf(written, axes.length)
})

function type(at: number, event: Event): void {
  fields.value = fields.value.with(at, (event.target as HTMLInputElement).value)
  answer.value = writtenPoint(fields.value)
}

function focus(): void {
  const first = group.value?.querySelector('input')
  first?.focus()
  first?.select()
}

defineExpose({ focus })
</script>

<template>
  <div ref="group" role="group" :aria-label="label">
    <div class="row axes">
      <label v-for="(axis, at) in axes" :key="axis" class="row fill">
        <span class="muted">{{ axis }}</span>
        <input
          class="field fill mono"
          inputmode="decimal"
          autocomplete="off"
          :value="fields[at]"
          :aria-invalid="isWrong(fields[at])"
          @input="type(at, $event)"
          @keydown.enter.prevent="emit('accept')"
        />
      </label>
    </div>
    <p v-if="fields.some(isWrong)" class="wrong" role="alert">Give a number for each axis, such as 12.5.</p>
  </div>
</template>

<style scoped>
.axes {
  gap: 14px;
}

.wrong {
  margin-top: 10px;
  color: var(--error);
}

[aria-invalid='true'] {
  border-color: var(--error);
  outline-color: var(--error);
}
</style>
