<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { actionOf } from '../commands/command'
import { useCommands } from '../commands/commands'
import IconButton from '../components/IconButton.vue'

const COMMANDS = ['instance.create', 'instance.extract', 'instance.delete', 'instance.renumber']

const commands = useCommands()
let chosen: string | null = null

/** Only once the menu has gone, or it would take the focus from the command's dialog. */
function runChosen(): void {
  const id = chosen
  chosen = null
  if (id) setTimeout(() => void commands.run(id))
}
</script>

<template>
  <DropdownMenuRoot>
    <DropdownMenuTrigger as-child><IconButton icon="ellipsis" label="More actions" /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="main-menu" align="end" :side-offset="4" @close-auto-focus="runChosen">
        <DropdownMenuItem
          v-for="id in COMMANDS"
          :key="id"
          class="row"
          :disabled="!commands.isEnabled(id)"
          @select="chosen = id"
        >
          {{ actionOf(commands.find(id)) }}
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
