<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import logo from '../components/logo.svg'
import { useAppearance } from '../state/appearance'
import { useConnection } from '../state/connection'
import FileTabs from './FileTabs.vue'
import LayoutSwitch from './LayoutSwitch.vue'
import MainMenu from './MainMenu.vue'
import MainToolbar from './MainToolbar.vue'

const { native } = useConnection()
const commands = useCommands()
const appearance = useAppearance()
const PANE_ICONS = [
  ['explorer', 'layout-sidebar-left'],
  ['panel', 'layout-panel'],
  ['inspector', 'layout-sidebar-right'],
] as const
</script>

<template>
  <header class="title-bar">
    <div class="row menus">
      <img :src="logo" alt="" width="18" height="18" />
      <MainMenu v-if="!native" />
      <div class="fill" />
      <div class="row history">
        <CommandButton command="edit.undo" icon="discard" />
        <CommandButton command="edit.redo" icon="redo" />
        <CommandButton command="go.back" icon="arrow-left" />
        <CommandButton command="go.forward" icon="arrow-right" />
      </div>
      <button class="go-to row muted" @click="commands.run('go.instance')">
        <AppIcon name="search" />
        <span class="fill truncate">Go to #id, type or name</span>
        <kbd>{{ commands.keysOf('go.instance') }}</kbd>
      </button>
      <LayoutSwitch />
      <CommandButton v-if="!appearance.isShown('visual')" command="toggle.visual" icon="package" />
      <CommandButton command="toggle.text" icon="file-text" :pressed="appearance.isShown('text')" />
      <CommandButton
        v-for="[pane, icon] in PANE_ICONS"
        :key="pane"
        :command="`toggle.${pane}`"
        :icon="appearance.isShown(pane) ? icon : `${icon}-off`"
      />
      <CommandButton command="theme.toggle" icon="color-mode" />
    </div>
    <div class="row files">
      <FileTabs />
      <CommandButton command="file.open" icon="add" />
      <div class="fill" />
      <MainToolbar />
    </div>
  </header>
</template>

<style scoped>
.title-bar {
  flex: none;
  background: var(--surface-bar);
  box-shadow: inset 0 -1px var(--border);
}

.title-bar > .row {
  gap: 3px;
  padding: 0 8px;
}

.menus {
  height: 32px;
  margin-top: 2px;
}

.files {
  height: 32px;
}

img {
  flex: none;
  margin: 0 4px 0 2px;
}

.go-to {
  flex: 0 100 270px;
  min-width: 110px;
  height: 24px;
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

.history.row {
  flex: none;
  gap: 3px;
}

/* The menus have these commands too. */
@media (width < 1020px) {
  .menu-bar ~ .history {
    display: none;
  }
}

@media (width < 900px) {
  .menu-bar ~ .go-to {
    display: none;
  }
}
</style>
