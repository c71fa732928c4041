<script setup lang="ts">
import { clearance } from '@shared/protocol/clashes'
import { MAX_CLEARANCE } from '@shared/protocol/piping-model'
import { computed, ref } from 'vue'
import type { PickItem } from '../../dialogs/picks'
import QuickPick from '../../dialogs/QuickPick.vue'
import { useWorkspace } from '../../state/workspace'

const {
  choose,
  purpose = 'What is nearer to the piping is listed in Problems, and looked for again after each edit.',
} = defineProps<{ choose: (millimetres: number) => unknown; purpose?: string }>()
defineEmits<{ close: [pick?: PickItem] }>()

const COMMON_CLEARANCES = [0, 25, 50, 100]

const workspace = useWorkspace()
const text = ref('')

const current = computed(() => workspace.settings.clearance)
const offered = computed(() => {
  if (text.value.trim() === '') return [...new Set([current.value ?? 0, ...COMMON_CLEARANCES])]
  const typed = clearance.safeParse(Number(text.value.replace(/(?<=\d)\s*mm\s*$/, '')))
  return typed.success ? [typed.data] : []
})
const picks = computed(() =>
  offered.value.map((millimetres) => ({
    label: `${millimetres} mm`,
    detail: millimetres === 0 ? 'only what overlaps' : '',
    icon: millimetres === current.value ? 'check' : 'blank',
    run: () => choose(millimetres),
  })),
)
const note = computed(() =>
  picks.value.length > 0 ? purpose : `The clearance is a number of millimetres, from 0 to ${MAX_CLEARANCE}.`,
)
</script>

<template>
  <QuickPick
    v-model="text"
    title="Look for clashes"
    placeholder="Choose a clearance, or type one in millimetres"
    :picks="picks"
    :note="note"
    @close="$emit('close', $event)"
  />
</template>
