<script setup lang="ts">
import { formatCount } from '@shared/common/wording'

/** Stands for members of a long list that are not shown. `show` says how many of them to pass over. */
const { first, count } = defineProps<{ first: number; count: number }>()
const emit = defineEmits<{ show: [skipped: number] }>()

function goTo({ target }: KeyboardEvent): void {
  const wanted = Number((target as HTMLInputElement).value.replace(/\D/g, ''))
  emit('show', Math.max(0, Math.min(count - 1, wanted - first)))
}
</script>

<template>
  <div class="row fill small run">
    <button class="link fill truncate" @click="emit('show', 0)">
      Show more of {{ formatCount(first) }} to {{ formatCount(first + count - 1) }}
    </button>
    <input
      class="field"
      inputmode="numeric"
      placeholder="Go to"
      aria-label="Go to member"
      @keydown.enter.prevent.stop="goTo"
    />
  </div>
</template>

<style scoped>
.run {
  padding-left: 18px;
}

input {
  width: 60px;
}
</style>
