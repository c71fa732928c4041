<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import { useAppearance } from '../state/appearance'
import FileTabs from './FileTabs.vue'
import MainMenu from './MainMenu.vue'

const commands = useCommands()
const appearance = useAppearance()
const PANE_ICONS = [
  ['explorer', 'layout-sidebar-left'],
  ['panel', 'layout-panel'],
  ['inspector', 'layout-sidebar-right'],
] as const
</script>

<template>
  <header class="title-bar row">
    <MainMenu />
    <FileTabs />
    <CommandButton command="file.open" icon="add" />
    <div class="fill" />
    <CommandButton command="edit.undo" icon="discard" />
    <CommandButton command="edit.redo" icon="redo" />
    <CommandButton command="go.back" icon="arrow-left" />
    <CommandButton command="go.forward" icon="arrow-right" />
    <button class="go-to row muted" @click="commands.run('go.instance')">
      <AppIcon name="search" />
      <span class="fill truncate">Go to #id, type or name</span>
      <kbd>{{ commands.keysOf('go.instance') }}</kbd>
    </button>
    <CommandButton
      v-for="[pane, icon] in PANE_ICONS"
      :key="pane"
      :command="`toggle.${pane}`"
      :icon="appearance.shown[pane] ? icon : `${icon}-off`"
    />
    <CommandButton command="theme.toggle" icon="color-mode" />
  </header>
</template>

<style scoped>
.title-bar {
  flex: none;
  gap: 3px;
  height: 38px;
  padding: 0 8px 0 5px;
  background: var(--surface-bar);
  box-shadow: inset 0 -1px var(--border);
}

.go-to {
  flex: 0 100 270px;
  min-width: 110px;
  height: 26px;
  margin: 0 8px 0 4px;
  padding: 0 4px 0 8px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface-input);
  font-size: 12px;
}

.go-to:hover {
  border-color: var(--border-strong);
}

.go-to .codicon {
  font-size: 13px;
}

.go-to kbd {
  border: 0;
  background: none;
}
</style>
