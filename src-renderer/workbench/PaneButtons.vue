<script setup lang="ts">
import { computed } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/commands'
import IconButton from '../components/IconButton.vue'
import { useAppearance } from '../state/appearance'
import type { Pane } from '../state/arrangement'

const { pane } = defineProps<{ pane: Pane; closes?: boolean }>()
const appearance = useAppearance()
const commands = useCommands()
const isMaximised = computed(() => appearance.maximised === pane)
</script>

<template>
  <IconButton
    :icon="isMaximised ? 'screen-normal' : 'screen-full'"
    :label="`${isMaximised ? 'Restore' : 'Maximise'} this pane (${commands.keysOf('view.maximise')})`"
    :pressed="isMaximised || undefined"
    @click="appearance.toggleMaximised(pane)"
  />
  <CommandButton v-if="closes" :command="`toggle.${pane}`" icon="close" />
</template>
