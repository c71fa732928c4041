<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { PlaceList, TextPlace } from '@shared/protocol/assist'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'

const { title, find, go } = defineProps<{
  title: string
  find: (filter: string) => Promise<PlaceList>
  go: (place: TextPlace) => unknown
}>()
defineEmits<{ close: [pick?: PickItem] }>()

const text = ref('')
const found = useAnswer(
  () => ({ filter: text.value }),
  async ({ filter }) => ({ filter, ...(await find(filter)) }),
)
const waiting = computed(() => found.error === null && found.value?.filter !== text.value)
const picks = computed((): PickItem[] =>
  (found.value?.places ?? []).map((place) => ({ label: place.label, detail: place.detail, run: () => go(place) })),
)

const note = computed(() => {
  if (found.error !== null || !found.value) return found.error ?? 'Searching…'
  const { places, total, filter } = found.value
  if (total === 0) return filter === '' ? 'Nothing refers to this.' : 'Nothing matches.'
  const all = counted(total, 'place')
  return places.length < total ? `The first ${places.length} of ${all}. Type to narrow them down.` : all
})
</script>

<template>
  <QuickPick
    v-model="text"
    :title="title"
    :placeholder="title"
    :picks="picks"
    :note="note"
    :waiting="waiting"
    @close="$emit('close', $event)"
  />
</template>
