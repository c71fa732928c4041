<script setup lang="ts">
import IconButton from '../components/IconButton.vue'
import { useCommands } from './commands'

defineProps<{ command: string; icon: string }>()
const commands = useCommands()
</script>

<template>
  <IconButton
    :icon="icon"
    :label="commands.tooltipOf(command)"
    :disabled="!commands.isEnabled(command)"
    @click="commands.run(command)"
  />
</template>
