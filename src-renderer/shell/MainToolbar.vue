<script setup lang="ts">
import { PASSING_ON } from '@shared/protocol/menus'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import type { MenuGroup } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import { useWorkspace } from '../state/workspace'

const TOOLS = {
  part21: [
    { id: 'view.problems', icon: 'checklist', label: 'Problems' },
    { id: 'parts.list', icon: 'list-unordered', label: 'Parts list' },
    { id: 'compare.file', icon: 'git-compare', label: 'Compare…' },
    { id: 'scene.add', icon: 'layers', label: 'Add a file…' },
  ],
  express: [
    { id: 'schema.format', icon: 'list-selection', label: 'Format' },
    { id: 'schema.longForm', icon: 'combine', label: 'Long form' },
    { id: 'diagram.svg', icon: 'type-hierarchy', label: 'Export diagram…' },
  ],
}

const commands = useCommands()
const workspace = useWorkspace()
const language = computed(() => workspace.active?.state.language)
const passingOn = (): MenuGroup[] => [{ items: PASSING_ON.map(({ id, label }) => commands.itemOf(id, label)) }]
</script>

<template>
  <div v-if="language" class="main-toolbar row" role="group" aria-label="Main commands">
    <button
      v-for="{ id, icon, label } in TOOLS[language]"
      :key="id"
      class="tool row"
      :title="commands.isEnabled(id) ? commands.tooltipOf(id) : undefined"
      :disabled="!commands.isEnabled(id)"
      @click="commands.run(id)"
    >
      <AppIcon :name="icon" />{{ label }}
    </button>
    <MenuButton v-if="language === 'part21'" :groups="passingOn">
      <button class="tool row"><AppIcon name="export" />Pass on<AppIcon name="chevron-down" /></button>
    </MenuButton>
  </div>
</template>

<style>
.main-toolbar.row {
  flex: none;
  gap: 2px;
  padding-bottom: 2px;
  font-size: 12.5px;
}

.main-toolbar .tool {
  gap: 5px;
  height: 25px;
  padding: 0 8px;
  border-radius: var(--radius);
  white-space: nowrap;
}

.main-toolbar .tool:enabled:is(:hover, [data-state='open']) {
  background: var(--hover);
}

.main-toolbar .codicon {
  color: var(--text-muted);
  font-size: 14px;
}
</style>
