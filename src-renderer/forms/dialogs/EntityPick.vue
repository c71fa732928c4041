<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { counted } from '@shared/common/wording'
import { computed, ref } from 'vue'
import type { PickItem } from '../../dialogs/picks'
import QuickPick from '../../dialogs/QuickPick.vue'

const { entities, choose } = defineProps<{ entities: string[]; choose: (entity: string) => unknown }>()
defineEmits<{ close: [pick?: PickItem] }>()

const MOST_PICKS = 100
const text = ref('')
const matches = computed(() => matching(entities, text.value, (name) => name))
const picks = computed(() =>
  matches.value.slice(0, MOST_PICKS).map((label) => ({ label, icon: 'symbol-class', run: () => choose(label) })),
)
const note = computed(() => {
  const { length } = matches.value
  if (length === 0) return 'No entity that can have instances has such a name.'
  return length > MOST_PICKS ? `The first ${MOST_PICKS} of ${counted(length, 'entity', 'entities')}.` : ''
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Create an instance"
    placeholder="The entity to create an instance of"
    :picks="picks"
    :note="note"
    @close="$emit('close', $event)"
  />
</template>
