<script setup lang="ts">
import { DEFAULT_SEWING_TOLERANCE } from '@shared/protocol/audit'
import { sewingTolerance } from '@shared/protocol/audit-settings'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useConnection } from '../state/connection'
import { useWorkspace } from '../state/workspace'

defineEmits<{ close: [pick?: PickItem] }>()

const COMMON_TOLERANCES = [0.001, 0.01, DEFAULT_SEWING_TOLERANCE]

const { api } = useConnection()
const workspace = useWorkspace()
const text = ref('')

const offered = computed(() => {
  if (text.value.trim() === '') return [...new Set([current.value, ...COMMON_TOLERANCES])]
  const typed = sewingTolerance.safeParse(Number(text.value.replace(/mm\s*$/, ''))).data
  return typed ? [typed] : []
})
const current = computed(() => workspace.settings.sewingTolerance ?? DEFAULT_SEWING_TOLERANCE)
const picks = computed(() =>
  offered.value.map((tolerance) => ({
    label: `${tolerance} mm`,
    detail: tolerance === DEFAULT_SEWING_TOLERANCE ? 'the default' : '',
    icon: tolerance === current.value ? 'check' : 'blank',
    run: () => api.updateSettings({ sewingTolerance: tolerance }),
  })),
)
const note = computed(() =>
  picks.value.length > 0
    ? 'The widest gap in a shape that the receiver closes. A wider one is harmful.'
    : 'The tolerance is a number of millimetres, above 0 and at most 1000.',
)
</script>

<template>
  <QuickPick
    v-model="text"
    title="Sewing tolerance"
    placeholder="Choose a sewing tolerance, or type one in millimetres"
    :picks="picks"
    :note="note"
    @close="$emit('close', $event)"
  />
</template>
