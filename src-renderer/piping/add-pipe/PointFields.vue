<script setup lang="ts">
import { AXES, isNumber } from './pipe-fields'

defineProps<{ name: string }>()
const point = defineModel<string[]>({ required: true })

function type(at: number, event: Event): void {
  point.value = point.value.with(at, (event.target as HTMLInputElement).value)
}
</script>

<template>
  <label v-for="(axis, at) in AXES" :key="axis" class="row">
    <span class="muted">{{ axis }}</span>
    <input
      class="field fill"
      inputmode="decimal"
      :value="point[at]"
      :aria-label="`${name} ${axis}`"
      :aria-invalid="!isNumber(point[at])"
      @input="type(at, $event)"
    />
  </label>
</template>
