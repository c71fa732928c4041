<script setup lang="ts">
import { counted } from '@shared/common/wording'
import { NO_CHANGE_FOUND } from '@shared/protocol/comparison'
import { computed, shallowRef, watchEffect } from 'vue'
import { useCommands } from '../commands/commands'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { fileNameOf } from '../components/paths'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { overlayShown } from '../viewer/overlay-state'
import { hasSentences } from './change-rows'
import ChangeList from './ChangeList.vue'
import { comparedPaths } from './compare-commands'
import { useFileStamp } from './file-stamp'

const { visible } = defineProps<{ visible: boolean }>()

const doc = useDocument()
const commands = useCommands()
const path = computed(() => comparedPaths.get(doc))

// A comparison reads both files whole, so one that is out of sight does not follow edits.
const seen = shallowRef({ revision: 0, unsaved: false })
watchEffect(() => {
  if (visible) seen.value = { revision: doc.state.revisions.model, unsaved: doc.state.unsaved }
})
const other = useFileStamp(doc.api, () => (visible ? path.value : undefined))
const answer = useAnswer(
  () => (other.value && other.value.path === path.value ? { ...other.value, ...seen.value } : null),
  async (asked) => ({ ...asked, summary: await doc.api.compareWith({ documentId: doc.id, path: asked.path }) }),
)
const compared = computed(() => (answer.value?.path === path.value ? answer.value : null))
/** Two revisions often have one name, and are told apart by their folders. */
const names = computed(() => {
  const [earlier, later] = [path.value ?? '', doc.state.path]
  if (earlier === later) return ['the saved file', 'your edits']
  if (later === null || fileNameOf(earlier) !== doc.state.name) return [fileNameOf(earlier), doc.state.name]
  return [earlier, later].map((each) => each.split(/[\\/]/).slice(-2).join('/'))
})

const findsNothing = computed(() => {
  const summary = compared.value?.summary
  return summary && hasSentences(summary) && summary.sentences === 0
})

function stop(): void {
  comparedPaths.delete(doc)
  overlayShown.delete(doc)
  void doc.api.cancelComparison({ documentId: doc.id })
}
</script>

<template>
  <div class="column">
    <EmptyState v-if="path === undefined" icon="diff" title="What has changed?">
      Compare this file with an earlier revision, to see what was added, removed, moved or reshaped.
      <template #actions>
        <button class="button" @click="commands.run('compare.file')">Choose the earlier file…</button>
        <button class="button" :disabled="!doc.state.path" @click="commands.run('compare.saved')">
          Compare with the saved file
        </button>
      </template>
    </EmptyState>
    <template v-else>
      <div class="list-tools row">
        <p class="fill truncate muted" :title="path" role="status">
          From <b>{{ names[0] }}</b> (earlier) to <b>{{ names[1] }}</b> (later)
        </p>
        <label class="row overlay">
          <input
            type="checkbox"
            role="switch"
            :checked="overlayShown.has(doc)"
            @change="commands.run('compare.overlay')"
          />
          Overlay in 3D
        </label>
        <IconButton
          v-if="doc.state.path !== null && path !== doc.state.path"
          icon="arrow-swap"
          label="Swap earlier and later"
          @click="commands.run('compare.swap')"
        />
        <IconButton icon="folder-opened" label="Choose another earlier file…" @click="commands.run('compare.file')" />
        <IconButton icon="debug-stop" label="Stop comparing" @click="stop" />
      </div>
      <NoteBar v-if="compared && compared.summary.otherErrors > 0" icon="warning" tone="warning">
        The other file has {{ counted(compared.summary.otherErrors, 'error') }} of syntax. What could not be read is not
        compared.
      </NoteBar>
      <NoteBar v-if="compared && findsNothing" icon="info" tone="info">
        {{ NO_CHANGE_FOUND }}{{ compared.summary.caveats.length > 0 ? ' that could be compared' : '' }}.
      </NoteBar>
      <div v-if="compared" class="fill"><ChangeList :key="compared.path" :compared="compared" /></div>
      <EmptyState v-else-if="answer.error" icon="error" title="The files could not be compared">{{
        answer.error
      }}</EmptyState>
      <EmptyState v-else icon="diff" title="Comparing…" busy />
    </template>
  </div>
</template>

<style scoped>
b {
  color: var(--text);
  font-weight: 550;
}

.overlay {
  flex: none;
  gap: 6px;
  margin-right: 4px;
}
</style>
