<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { counted } from '@shared/common/wording'
import type { TableResponses } from '@shared/protocol/tables'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'

const { tables, choose } = defineProps<{
  tables: TableResponses['listEntityTables']
  choose: (source: string) => void
}>()
defineEmits<{ close: [pick?: PickItem] }>()

const MOST_PICKS = 100
const text = ref('')
const matches = computed(() => matching(tables, text.value, ({ title }) => title))
const picks = computed(() =>
  matches.value.slice(0, MOST_PICKS).map(({ source, title, count }) => ({
    label: title,
    detail: counted(count, 'instance'),
    icon: 'symbol-class',
    run: () => choose(source),
  })),
)
const note = computed(() => {
  const { length } = matches.value
  if (length === 0) return 'The file has no instance of an entity with such a name.'
  return length > MOST_PICKS ? `The first ${MOST_PICKS} of ${counted(length, 'entity', 'entities')}.` : ''
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="List the instances of an entity"
    placeholder="The entity to list in a table"
    :picks="picks"
    :note="note"
    @close="$emit('close', $event)"
  />
</template>
