<script setup lang="ts">
import {
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuSeparator,
  DropdownMenuSub,
  DropdownMenuSubContent,
  DropdownMenuSubTrigger,
} from 'reka-ui'
import { computed } from 'vue'
import AppIcon from './AppIcon.vue'
import type { MenuChoice, MenuGroup } from './menu'
import MenuItems from './MenuItems.vue'

/** What any open menu holds. `groups` is asked only while it is open. */
const { groups } = defineProps<{ groups: () => MenuGroup[]; choose: MenuChoice['choose'] }>()

const shown = computed(() => groups().filter(({ items }) => items.length > 0))
const hasTicks = ({ items }: MenuGroup): boolean => items.some(({ checked }) => checked !== undefined)
const indented = computed(() => shown.value.some((group) => !group.folded && hasTicks(group)))
</script>

<template>
  <template v-for="(group, at) in shown" :key="at">
    <DropdownMenuSeparator v-if="at > 0 && !(group.folded && shown[at - 1].folded)" />
    <DropdownMenuSub v-if="group.folded">
      <DropdownMenuSubTrigger class="menu-item row">
        <span v-if="indented" class="tick" />
        <span class="fill">{{ group.title }}</span>
        <AppIcon name="chevron-right" />
      </DropdownMenuSubTrigger>
      <DropdownMenuPortal>
        <DropdownMenuSubContent class="menu" :side-offset="4" :align-offset="-6">
          <MenuItems :group="group" :indented="hasTicks(group)" @choose="choose" />
        </DropdownMenuSubContent>
      </DropdownMenuPortal>
    </DropdownMenuSub>
    <template v-else>
      <DropdownMenuLabel v-if="group.title" class="caption">{{ group.title }}</DropdownMenuLabel>
      <MenuItems :group="group" :indented="indented" @choose="choose" />
    </template>
  </template>
</template>

<style>
.menu {
  z-index: 90;
  min-width: 190px;
  max-width: 360px;
  max-height: var(--reka-popper-available-height);
  padding: 5px;
  overflow-y: auto;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  outline: none;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.menu-item {
  height: 27px;
  padding: 0 10px;
  border-radius: var(--radius);
  outline: none;
  cursor: pointer;
}

.menu-item .fill {
  flex-basis: auto;
  padding-right: 24px;
}

.menu-item .tick {
  display: flex;
  flex: none;
  width: 16px;
  margin-left: -4px;
}

.menu > .caption {
  padding: 4px 10px;
}

.menu [data-highlighted],
.menu-item[data-state='open'] {
  background: var(--selected);
}

.menu [data-disabled] {
  opacity: 0.45;
  pointer-events: none;
}

.menu [role='separator'] {
  margin: 5px -5px;
  border-top: 1px solid var(--border);
}
</style>
