<script setup lang="ts">
import { watchEffect } from 'vue'
import { registerCommands } from '../commands/register-commands'
import { useShortcuts } from '../commands/shortcuts'
import { useWindowEvent } from '../components/window-event'
import { useConnection } from '../state/connection'
import { useDialogs } from '../state/dialogs'
import { useWorkspace } from '../state/workspace'
import DocumentWorkbench from '../workbench/DocumentWorkbench.vue'
import DropTarget from './DropTarget.vue'
import NoticeList from './NoticeList.vue'
import StatusBar from './StatusBar.vue'
import StoppedBar from './StoppedBar.vue'
import TitleBar from './TitleBar.vue'
import WelcomePage from './WelcomePage.vue'

const { native } = useConnection()
const workspace = useWorkspace()
const dialogs = useDialogs()
registerCommands()
useShortcuts()

watchEffect(() => {
  const doc = workspace.active
  document.title = doc ? `${doc.unsaved ? '● ' : ''}${doc.state.name} – Stepbench` : 'Stepbench'
})

// The desktop host asks for itself.
useWindowEvent('beforeunload', (event) => {
  if (!native && workspace.documents.some((doc) => doc.unsaved)) event.preventDefault()
})
</script>

<template>
  <div class="column">
    <TitleBar />
    <StoppedBar v-if="!workspace.connected" />
    <main class="fill">
      <template v-for="doc in workspace.documents" :key="doc.id">
        <DocumentWorkbench
          v-if="workspace.visited.includes(doc.id)"
          v-show="doc === workspace.active"
          :doc="doc"
          :visible="doc === workspace.active"
        />
      </template>
      <WelcomePage v-if="!workspace.active" />
    </main>
    <StatusBar />
    <component :is="dialog.render" v-for="dialog in dialogs.stack" :key="dialog.id" />
    <NoticeList />
    <DropTarget />
  </div>
</template>
