<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuSub,
  DropdownMenuSubContent,
  DropdownMenuSubTrigger,
  DropdownMenuTrigger,
} from 'reka-ui'
import { computed, shallowRef } from 'vue'
import { useNotices } from '../state/notices'
import AppIcon from './AppIcon.vue'
import type { MenuGroup, MenuItem } from './menu'
import MenuItems from './MenuItems.vue'

/** The slot holds the button. `groups` is asked only while the menu is open. */
const { groups, align = 'end' } = defineProps<{ groups: () => MenuGroup[]; align?: 'start' | 'end' }>()

const { attempt } = useNotices()
const open = shallowRef(false)
const shown = computed(() => (open.value ? groups().filter(({ items }) => items.length > 0) : []))
const hasTicks = ({ items }: MenuGroup): boolean => items.some(({ checked }) => checked !== undefined)
const indented = computed(() => shown.value.some((group) => !group.folded && hasTicks(group)))
let chosen: MenuItem | null = null

function choose(item: MenuItem, event: Event): void {
  if (item.staysOpen) {
    event.preventDefault()
    void attempt(item.run)
  } else chosen = item
}

/** Only once the menu has gone, or it would take the focus from a dialog that the item opens. */
function runChosen(): void {
  const item = chosen
  chosen = null
  if (item) setTimeout(() => void attempt(item.run))
}
</script>

<template>
  <DropdownMenuRoot v-model:open="open">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        :align="align"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="runChosen"
      >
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
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  z-index: 90;
  min-width: 190px;
  max-width: 360px;
  max-height: var(--reka-dropdown-menu-content-available-height);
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
