<script setup lang="ts">
import type { EncodedValue } from '@shared/protocol/piping'
import { useId, useTemplateRef, watch } from 'vue'

const { values } = defineProps<{ values: EncodedValue[] }>()
const chosen = defineModel<number>({ required: true })
const list = useTemplateRef('list')
const id = useId()

function move(to: number): void {
  chosen.value = Math.max(0, Math.min(values.length - 1, to))
}

watch(chosen, () => list.value?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }), {
  flush: 'post',
})
</script>

<template>
  <div
    ref="list"
    role="listbox"
    aria-label="Values"
    tabindex="0"
    :aria-activedescendant="`${id}-${chosen}`"
    @keydown.down.exact.prevent="move(chosen + 1)"
    @keydown.up.exact.prevent="move(chosen - 1)"
    @keydown.home.prevent="move(0)"
    @keydown.end.prevent="move(values.length)"
  >
    <template v-for="({ group, label, text, inferred }, at) in values" :key="at">
      <p v-if="group !== values[at - 1]?.group" class="group small" role="presentation">{{ group }}</p>
      <div
        :id="`${id}-${at}`"
        role="option"
        class="entry"
        :class="{ lit: at === chosen }"
        :aria-selected="at === chosen"
        @click="chosen = at"
      >
        <span class="muted small">{{ label }}</span> <span>{{ text }}</span>
        <em v-if="inferred" class="muted small" :title="`Inferred ${inferred}`">inferred</em>
      </div>
    </template>
  </div>
</template>

<style scoped>
.group {
  padding: 8px 10px 2px;
  font-weight: 600;
}

[role='option'] {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: 6px;
  font-size: 12.5px;
  cursor: pointer;
}
</style>
