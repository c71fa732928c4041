<script setup lang="ts">
import { nextTick, shallowRef, useTemplateRef } from 'vue'
import { useCommands } from '../../commands/commands'
import type { MenuGroup } from '../../components/menu'
import MenuButton from '../../components/MenuButton.vue'
import type { MenuPlace } from '../../lists/TreeView.vue'

/** By command. One that is not offered now, as while the 3D view has no picture, is left out. */
const GROUPS: Record<string, string>[] = [
  { '3d.zoom': 'Zoom to', '3d.hide': 'Hide', '3d.show': 'Show', '3d.isolate': 'Isolate', '3d.showAll': 'Show all' },
  { '3d.allOccurrences': 'Select all occurrences' },
  { 'parts.list': 'Parts list', 'pass.extract': 'Save as its own file…' },
]

const commands = useCommands()
const anchor = useTemplateRef('anchor')
const place = shallowRef<{ left: string; top: string } | null>(null)
let opener: Element | null = null

function groups(): MenuGroup[] {
  const isOffered = ([id]: string[]): boolean => commands.all.some((command) => command.id === id)
  return GROUPS.map((group) => ({
    items: Object.entries(group)
      .filter(isOffered)
      .map(([id, label]) => commands.itemOf(id, label)),
  }))
}

async function openAt({ clientX, clientY }: MenuPlace): Promise<void> {
  opener = document.activeElement
  place.value = { left: `${clientX}px`, top: `${clientY}px` }
  await nextTick()
  anchor.value?.click()
}

/** A menu that closes gives the focus to its button, which nobody can see here. */
function passFocusOn(): void {
  if (opener instanceof HTMLElement) opener.focus()
}

defineExpose({ openAt })
</script>

<template>
  <Teleport v-if="place" to="body">
    <MenuButton :groups="groups" align="start">
      <button
        ref="anchor"
        class="menu-anchor"
        tabindex="-1"
        aria-label="Selection"
        :style="place"
        @focus="passFocusOn"
      />
    </MenuButton>
  </Teleport>
</template>

<style>
.menu-anchor {
  position: fixed;
  width: 0;
  height: 0;
  padding: 0;
}
</style>
