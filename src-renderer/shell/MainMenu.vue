<script setup lang="ts">
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import logo from '../components/logo.svg'
import type { MenuGroup } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import { PIPING_MENUS, pipingMenu } from '../piping/piping-menus'

const GROUPS = [
  ['file.new', 'file.open', 'file.save', 'file.saveAs', 'file.close'],
  ['edit.undo', 'edit.redo'],
  ['go.instance', 'view.commands'],
  ['check.again', 'fix.quick', 'fix.safe', 'ids.attach', 'report.html', 'schemas.choose', 'schemas.manage'],
]
const LAST = ['theme.toggle', 'theme.system', 'view.welcome']

const commands = useCommands()

const groups = (): MenuGroup[] => [
  ...GROUPS.map(commands.menuOf),
  ...PIPING_MENUS.map((name) => ({ ...pipingMenu(name), title: `Piping ${name.toLowerCase()}`, folded: true })),
  commands.menuOf(LAST),
]
</script>

<template>
  <MenuButton :groups="groups" align="start">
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
