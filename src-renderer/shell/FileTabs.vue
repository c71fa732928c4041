<script setup lang="ts">
import { nextTick, useTemplateRef, watch } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import { onResize } from '../components/on-resize'
import { fileIcon } from '../components/paths'
import { useFiles } from '../state/files'
import { useWorkspace } from '../state/workspace'

const workspace = useWorkspace()
const files = useFiles()
const commands = useCommands()
const strip = useTemplateRef('strip')

const frontTab = (): HTMLElement | null | undefined => strip.value?.querySelector('[aria-selected=true]')

async function turn(command: string): Promise<void> {
  await commands.run(command)
  await nextTick()
  frontTab()?.focus()
}

const revealFront = (): void => frontTab()?.scrollIntoView({ inline: 'nearest', block: 'nearest' })

watch([() => workspace.active, () => workspace.documents], revealFront, { flush: 'post' })
onResize(strip, revealFront)
</script>

<template>
  <div
    ref="strip"
    class="file-tabs"
    role="tablist"
    aria-label="Open files"
    @keydown.left="turn('file.previous')"
    @keydown.right="turn('file.next')"
    @wheel.passive="strip?.scrollBy($event.deltaY, 0)"
  >
    <div
      v-for="doc in workspace.documents"
      :key="doc.id"
      class="file-tab row"
      :class="{ unsaved: doc.unsaved }"
      role="tab"
      aria-keyshortcuts="Delete"
      :aria-selected="doc === workspace.active"
      :aria-label="doc.state.name + (doc.unsaved ? ', unsaved' : '')"
      :tabindex="doc === workspace.active ? 0 : -1"
      :title="doc.state.path ?? doc.state.name"
      @click="workspace.activate(doc.id)"
      @mouseup.middle.prevent="files.close(doc)"
      @keydown.delete="files.close(doc)"
    >
      <AppIcon v-if="doc.state.status === 'reading'" name="loading" spin />
      <AppIcon v-else class="kind" :name="doc.state.status === 'failed' ? 'circle-slash' : fileIcon(doc.state.name)" />
      <span class="truncate">{{ doc.state.name }}</span>
      <!-- A tab may hold no button. The keyboard has Delete instead. -->
      <span class="close" aria-hidden="true" :title="`Close ${doc.state.name}`" @click.stop="files.close(doc)">
        <AppIcon name="close" />
      </span>
    </div>
    <div v-if="!workspace.active" class="file-tab row welcome" role="tab" aria-selected="true" tabindex="0">
      <AppIcon class="kind" name="home" />Welcome
    </div>
  </div>
</template>

<style scoped>
.file-tabs {
  display: flex;
  align-self: stretch;
  min-width: 0;
  padding-top: 2px;
  overflow: auto hidden;
  scrollbar-width: none;
}

.file-tab {
  flex: none;
  max-width: 260px;
  padding: 0 5px 1px 11px;
  border: 1px solid transparent;
  border-bottom: 0;
  border-radius: 7px 7px 0 0;
  color: var(--text-muted);
  font-size: 12.5px;
  cursor: pointer;
}

.file-tab.welcome {
  padding-right: 16px;
}

.file-tab:hover {
  background: var(--hover);
}

.file-tab[aria-selected='true'] {
  border-color: var(--border);
  background: var(--surface);
  color: var(--text);
}

.file-tab[aria-selected='true'] .kind {
  color: var(--accent);
}

.file-tab :deep(.codicon) {
  font-size: 14px;
}

.file-tab .close {
  display: grid;
  flex: none;
  place-items: center;
  width: 20px;
  height: 20px;
  border-radius: var(--radius);
  color: var(--text-muted);
}

.file-tab .close:hover {
  background: var(--hover);
  color: var(--text);
}

.file-tab:not(:hover, .unsaved, [aria-selected='true']) .close {
  visibility: hidden;
}

.unsaved .close:not(:hover) :deep(.codicon)::before {
  display: block;
  width: 8px;
  height: 8px;
  border-radius: 50%;
  background: var(--text);
  content: '';
}
</style>
