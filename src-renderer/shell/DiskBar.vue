<script setup lang="ts">
import { ref } from 'vue'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { useFiles } from '../state/files'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'

const doc = useDocument()
const files = useFiles()
const { attempt } = useNotices()
const dismissed = ref(false)

const reload = (): Promise<unknown> => attempt(() => doc.reload())
const keepMine = (): Promise<unknown> => attempt(() => doc.api.keepMine({ documentId: doc.id }))
</script>

<template>
  <NoteBar v-if="doc.state.restored && !dismissed" icon="history" tone="info" aria-label="Restored edits">
    Stepbench stopped before your edits to {{ doc.state.name }} were saved. They have been restored.
    <template #actions>
      <template v-if="!doc.state.conflict">
        <button class="button compact primary" @click="files.save(doc)">Save</button>
        <button v-if="doc.state.path" class="button compact" @click="reload">Discard them</button>
      </template>
      <IconButton icon="close" label="Dismiss" @click="dismissed = true" />
    </template>
  </NoteBar>
  <NoteBar v-if="doc.state.conflict" icon="warning" tone="warning" aria-label="File on disk">
    <template v-if="doc.state.conflict === 'deleted'">
      {{ doc.state.name }} has been deleted or moved. Its text is still here.
    </template>
    <template v-else>Another program has changed {{ doc.state.name }}. The text here differs from the file.</template>
    <template #actions>
      <button
        v-if="doc.state.conflict === 'changed'"
        class="button compact"
        title="Take the text on disk"
        @click="reload"
      >
        Reload
      </button>
      <button class="button compact" title="The next save writes this text to the file" @click="keepMine">
        Keep mine
      </button>
      <button class="button compact" @click="files.save(doc, true)">Save as…</button>
    </template>
  </NoteBar>
</template>
