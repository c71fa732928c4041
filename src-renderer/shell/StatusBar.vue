<script setup lang="ts">
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import { useWorkspace } from '../state/workspace'
import DocumentStatus from './DocumentStatus.vue'

const workspace = useWorkspace()
const commands = useCommands()
</script>

<template>
  <footer class="status-bar row" aria-label="Status">
    <DocumentStatus v-if="workspace.active" :key="workspace.active.id" :doc="workspace.active" />
    <template v-else>
      <button class="item" @click="commands.run('schemas.manage')"><AppIcon name="library" />Schema library</button>
      <span class="fill" />
      <span class="item">Stepbench {{ workspace.version }}</span>
    </template>
  </footer>
</template>

<style>
.status-bar.row {
  flex: none;
  gap: 0;
  height: 25px;
  padding: 0 4px;
  overflow: hidden;
  border-top: 1px solid var(--border);
  background: var(--surface-bar);
  color: var(--text-muted);
  font-size: 12px;
}

.status-bar .item {
  display: flex;
  flex: none;
  align-items: center;
  gap: 5px;
  height: 100%;
  padding: 0 8px;
  white-space: nowrap;
}

.status-bar .item:has(.truncate) {
  flex-shrink: 1;
  min-width: 0;
}

.status-bar button.item:hover {
  background: var(--hover);
  color: var(--text);
}

.status-bar .item .codicon {
  font-size: 14px;
}
</style>
