<script setup lang="ts">
import { useCommands } from '../commands/commands'
import IconButton from '../components/IconButton.vue'
import MenuButton from '../components/MenuButton.vue'

const COMMANDS = ['instance.create', 'instance.extract', 'instance.delete', 'instance.renumber']

const commands = useCommands()
</script>

<template>
  <MenuButton :groups="() => [commands.menuOf(COMMANDS), commands.menuOf(['table.type'])]"
    ><IconButton icon="ellipsis" label="More actions"
  /></MenuButton>
</template>
