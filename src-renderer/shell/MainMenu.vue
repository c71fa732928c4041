<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui'
import { actionOf } from '../commands/command'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import logo from '../components/logo.svg'

const GROUPS = [
  ['file.open', 'file.save', 'file.saveAs', 'file.close'],
  ['edit.undo', 'edit.redo'],
  ['go.instance', 'view.commands'],
  ['check.again', 'fix.quick', 'fix.safe', 'schemas.choose', 'schemas.manage'],
  ['theme.toggle', 'theme.system', 'view.welcome'],
]

const commands = useCommands()
let chosen: string | null = null

/** Only once the menu has gone, or it would take the focus from a dialog that the command opens. */
function runChosen(): void {
  const id = chosen
  chosen = null
  if (id) setTimeout(() => void commands.run(id))
}
</script>

<template>
  <DropdownMenuRoot>
    <DropdownMenuTrigger class="trigger row muted" aria-label="Menu" title="Menu">
      <img :src="logo" alt="" width="20" height="20" /><AppIcon name="chevron-down" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="main-menu" align="start" :side-offset="4" @close-auto-focus="runChosen">
        <template v-for="(group, at) in GROUPS" :key="at">
          <DropdownMenuSeparator v-if="at > 0" />
          <DropdownMenuItem
            v-for="id in group"
            :key="id"
            class="row"
            :disabled="!commands.isEnabled(id)"
            @select="chosen = id"
          >
            <span class="fill">{{ actionOf(commands.find(id)) }}</span>
            <span class="muted small">{{ commands.keysOf(id) }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.title-bar .trigger {
  flex: none;
  gap: 2px;
  height: 28px;
  padding: 0 3px 0 5px;
  border-radius: var(--radius);
}

.title-bar .trigger:is(:hover, [data-state='open']) {
  background: var(--hover);
}

.title-bar .trigger .codicon {
  font-size: 12px;
}

.main-menu {
  z-index: 90;
  width: 290px;
  padding: 5px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  outline: none;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.main-menu [role='menuitem'] {
  height: 27px;
  padding: 0 10px;
  border-radius: var(--radius);
  outline: none;
  cursor: pointer;
}

.main-menu [data-highlighted] {
  background: var(--selected);
}

.main-menu [data-disabled] {
  opacity: 0.45;
  pointer-events: none;
}

.main-menu [role='separator'] {
  margin: 5px -5px;
  border-top: 1px solid var(--border);
}
</style>
