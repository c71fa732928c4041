<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useConnection } from '../state/connection'
import { useWorkspace } from '../state/workspace'

defineEmits<{ close: [pick?: PickItem] }>()

const { api } = useConnection()
const workspace = useWorkspace()
const text = ref('')

const picks = computed(() => {
  const all = Object.entries(workspace.settings.impacts ?? {}).map(([rule, impact]) => ({
    label: `Reset ${rule}`,
    detail: `now treated as ${impact}`,
    icon: 'discard',
    run: () => api.setImpact({ rule, impact: null }),
  }))
  return matching(all, text.value, ({ label }) => label)
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Your own impacts"
    placeholder="Give a rule back the impact that Stepbench gives it"
    :picks="picks"
    note="To set one, choose a line in Problems, and then “Treat as…”."
    @close="$emit('close', $event)"
  />
</template>
