<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { formatCount } from '@shared/common/wording'
import { computed, ref } from 'vue'
import type { PickItem } from './picks'
import QuickPick from './QuickPick.vue'

/** Picks one of thousands of names by typing a part of it. `none` is said when nothing matches. */
const { picks, none } = defineProps<{
  title: string
  placeholder: string
  picks: (PickItem & { label: string })[]
  none: string
  waiting?: boolean
}>()
defineEmits<{ close: [pick?: PickItem] }>()

const MAX_LISTED = 100
const text = ref('')
const matches = computed(() => matching(picks, text.value, ({ label }) => label))
const listed = computed(() => matches.value.slice(0, MAX_LISTED))
const note = computed(() => {
  const { length } = matches.value
  if (length === 0) return none
  return length > MAX_LISTED ? `The first ${MAX_LISTED} of ${formatCount(length)}. Type to narrow them down.` : ''
})
</script>

<template>
  <QuickPick
    v-model="text"
    :title="title"
    :placeholder="placeholder"
    :picks="listed"
    :note="note"
    :waiting="waiting"
    @close="$emit('close', $event)"
  />
</template>
