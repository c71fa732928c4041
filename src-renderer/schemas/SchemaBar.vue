<script setup lang="ts">
import { computed, ref } from 'vue'
import { useCommands } from '../commands/commands'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { useDocument } from '../state/open-document'
import DownloadButton from './DownloadButton.vue'

const doc = useDocument()
const commands = useCommands()
const dismissed = ref<string | null>(null)

const trouble = computed(() => {
  const { schema } = doc.state
  return schema && (!schema.chosen || schema.loose) && schema.explanation !== dismissed.value ? schema : null
})
</script>

<template>
  <NoteBar v-if="trouble" icon="warning" tone="warning" aria-label="Schema">
    {{ trouble.explanation }}
    <template #actions>
      <DownloadButton v-if="trouble.downloads.length > 0" class="primary" :entry="trouble.downloads[0]" named />
      <button class="button compact" @click="commands.run('schemas.add')">Add schema file…</button>
      <button class="button compact" @click="commands.run('schemas.choose')">Choose another…</button>
      <IconButton icon="close" label="Dismiss" @click="dismissed = trouble.explanation" />
    </template>
  </NoteBar>
</template>
