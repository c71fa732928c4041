<script setup lang="ts">
import { useCommands } from '../commands/commands'
import EmptyState from '../components/EmptyState.vue'
import { useDocument } from '../state/open-document'

const doc = useDocument()
const commands = useCommands()
</script>

<template>
  <EmptyState
    v-if="doc.state.status === 'failed'"
    icon="circle-slash"
    :title="`${doc.state.name} cannot be opened`"
    role="alert"
  >
    {{ doc.state.failure }}
    <template #actions>
      <button class="button primary" @click="commands.run('file.open')">Open another file…</button>
      <button v-if="doc.state.path" class="button" @click="commands.run('check.again')">Try again</button>
      <button class="button" @click="commands.run('file.close')">Close</button>
    </template>
  </EmptyState>
  <EmptyState v-else icon="file" busy :title="`Reading ${doc.state.name}`">
    <template #actions><button class="button" @click="commands.run('file.close')">Cancel</button></template>
  </EmptyState>
</template>
