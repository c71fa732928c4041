<script setup lang="ts">
import { actionOf } from '../../commands/command'
import { useCommands } from '../../commands/commands'
import { keysLabel } from '../../commands/keys'
import type { MenuGroup } from '../../components/menu'
import MenuButton from '../../components/MenuButton.vue'
import type { ViewCommand } from '../commands/view-command'

/** The slot is the button that opens it. A menu of switches `staysOpen`. */
const { groups, staysOpen = false } = defineProps<{ groups: ViewCommand[][]; staysOpen?: boolean }>()
const commands = useCommands()

function menu(): MenuGroup[] {
  return groups.map((group) => ({
    isChoice: group.every(({ isChoice }) => isChoice),
    items: group.map((command) => ({
      label: command.label ?? actionOf(command),
      keys: command.keys && keysLabel(command.keys[0]),
      checked: command.checked,
      disabled: command.enabled === false,
      staysOpen,
      // By its name, a command also takes the focus to the view, which would close the menu.
      run: staysOpen ? command.run : () => commands.run(command.id),
    })),
  }))
}
</script>

<template>
  <MenuButton :groups="menu" align="start"><slot /></MenuButton>
</template>
