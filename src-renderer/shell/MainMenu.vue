<script setup lang="ts">
import { MENUS, type MenuEntry } from '@shared/protocol/menus'
import { MenubarContent, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui'
import { useCommands } from '../commands/commands'
import { useMenuChoice, type MenuGroup } from '../components/menu'
import MenuGroups from '../components/MenuGroups.vue'

const commands = useCommands()
const { choose, runChosen } = useMenuChoice()

function groupsOf(entries: MenuEntry[]): MenuGroup[] {
  const itemsOf = (some: MenuEntry[]): MenuGroup['items'] =>
    some.flatMap((entry) => ('id' in entry ? commands.itemOf(entry.id, entry.label) : []))
  const submenus = entries.flatMap((entry) =>
    'items' in entry ? { title: entry.label, items: itemsOf(entry.items), folded: true } : [],
  )
  return [{ items: itemsOf(entries) }, ...submenus]
}
</script>

<template>
  <MenubarRoot class="menu-bar" aria-label="Main menu">
    <MenubarMenu v-for="(groups, name) in MENUS" :key="name" :value="name">
      <MenubarTrigger>{{ name }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="menu" :side-offset="2" :collision-padding="8" @close-auto-focus="runChosen">
          <MenuGroups :groups="() => groups.flatMap(groupsOf)" :choose="choose" />
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style>
.menu-bar {
  display: flex;
  flex: none;
  font-size: 12.5px;
}

.menu-bar > button {
  height: 24px;
  padding: 0 7px;
  border-radius: var(--radius);
}

.menu-bar > button:is(:hover, [data-state='open']) {
  background: var(--hover);
}
</style>
