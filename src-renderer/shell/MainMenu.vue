<script setup lang="ts">
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import logo from '../components/logo.svg'
import MenuButton from '../components/MenuButton.vue'

const GROUPS = [
  ['file.new', 'file.open', 'file.save', 'file.saveAs', 'file.close'],
  ['edit.undo', 'edit.redo'],
  ['go.instance', 'view.commands'],
  ['check.again', 'fix.quick', 'fix.safe', 'report.html', 'schemas.choose', 'schemas.manage'],
  ['theme.toggle', 'theme.system', 'view.welcome'],
]

const commands = useCommands()
</script>

<template>
  <MenuButton :groups="() => GROUPS.map(commands.menuOf)" align="start">
    <button type="button" class="trigger row muted" aria-label="Menu" title="Menu">
      <img :src="logo" alt="" width="20" height="20" /><AppIcon name="chevron-down" />
    </button>
  </MenuButton>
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
</style>
