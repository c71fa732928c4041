<script setup lang="ts">
import { actionOf } from '../../commands/command'
import { keysLabel } from '../../commands/keys'
import IconButton from '../../components/IconButton.vue'
import type { ViewCommand } from '../commands/view-command'

defineProps<{ command: ViewCommand; icon: string }>()
</script>

<template>
  <IconButton
    :icon="icon"
    :label="actionOf(command) + (command.keys ? ` (${keysLabel(command.keys[0])})` : '')"
    :pressed="command.checked"
    :disabled="command.enabled === false"
    @click="command.run()"
  />
</template>
