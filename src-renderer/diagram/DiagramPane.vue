<script setup lang="ts">
import { counted } from '@shared/common/wording'
import { computed, onWatcherCleanup, shallowRef, useTemplateRef, watch } from 'vue'
import { useCommands } from '../commands/commands'
import EmptyState from '../components/EmptyState.vue'
import { useAnswer } from '../state/answer'
import { useDialogs } from '../state/dialogs'
import { useDocument } from '../state/open-document'
import { diagramStateOf } from './diagram-state'
import DiagramCanvas from './DiagramCanvas.vue'
import DiagramTools from './DiagramTools.vue'

const { visible } = defineProps<{ visible: boolean }>()

const TYPING_PAUSE_MS = 150

const doc = useDocument()
const commands = useCommands()
const dialogs = useDialogs()
const state = diagramStateOf(doc)
const { picture, subject, isStale } = state
const pane = useTemplateRef('pane')
const isSchema = doc.state.language === 'express'
const lacksSchema = computed(() => doc.state.validation === 'no-schema' && !isSchema)

// A click or an edit in the diagram moves the cursor too, and the picture must then stay under the pointer.
watch(doc.cursor, () => {
  const isOwnMove = pane.value?.contains(document.activeElement) || dialogs.stack.length > 0
  if (!isOwnMove) state.follow()
})

// Another file that the schema uses may have been edited meanwhile.
watch(
  () => visible,
  () => state.invalidate(),
)

const pauses = shallowRef(0)
watch(
  [
    () => doc.state.version,
    () => doc.state.revisions.model,
    () => doc.text.pending,
    () => isSchema && doc.cursor.value,
  ],
  () => {
    const timer = setTimeout(() => doc.text.pending || pauses.value++, TYPING_PAUSE_MS)
    onWatcherCleanup(() => clearTimeout(timer))
  },
)

const update = useAnswer(
  () =>
    visible && !lacksSchema.value
      ? [pauses.value, state.choice.value, state.expanded.value, doc.selection.instance]
      : null,
  () => state.update().then(() => true),
)

const notes = computed(() => {
  if (update.error) return [`This is the last picture that could be drawn. ${update.error}`]
  if (isStale.value) return ['No schema can be read from the text. This is the last picture that could be drawn.']
  const { hasSyntaxErrors, diagram } = picture.value ?? {}
  return [
    ...(hasSyntaxErrors ? ['The schema has syntax errors. What could be read is drawn.'] : []),
    ...(diagram?.notes ?? []),
  ]
})
</script>

<template>
  <EmptyState v-if="lacksSchema" icon="type-hierarchy" title="The diagram needs the file’s schema">
    Choose or install it in the bar above.
  </EmptyState>
  <div v-else ref="pane" class="diagram-pane column">
    <DiagramTools :state="state" />
    <div class="room fill">
      <template v-if="picture?.diagram.boxes.length">
        <DiagramCanvas :state="state" :picture="picture" />
        <p v-if="notes.length > 0" class="notes muted small" role="status">{{ notes.join(' ') }}</p>
      </template>
      <EmptyState
        v-else-if="!update.value && (!update.error || doc.isBusyWith('schema'))"
        icon="type-hierarchy"
        busy
        title="Drawing"
      />
      <EmptyState v-else-if="update.error" icon="error" title="The diagram could not be drawn">{{
        update.error
      }}</EmptyState>
      <EmptyState v-else-if="picture" icon="type-hierarchy" title="There are no entities or types to draw">
        {{ notes.join(' ') }}
        <template #actions>
          <button
            v-if="state.choice.value.kind !== 'automatic'"
            class="button"
            @click="state.choose({ kind: 'automatic' })"
          >
            Choose automatically
          </button>
          <button
            v-if="commands.isEnabled('diagram.addEntity')"
            class="button"
            @click="commands.run('diagram.addEntity')"
          >
            Add an entity…
          </button>
        </template>
      </EmptyState>
      <EmptyState v-else-if="isSchema" icon="type-hierarchy" title="There is no schema yet">
        Begin the text with SCHEMA and a name. Entities and types are drawn as you type them.
      </EmptyState>
      <EmptyState v-else-if="subject?.entitiesInFile" icon="type-hierarchy" title="Select an instance">
        The entities behind it and its neighbours are then drawn, if the schema has them.
        <template #actions>
          <button class="button" @click="state.choose({ kind: 'file' })">
            Draw the file’s {{ counted(subject.entitiesInFile, 'entity', 'entities') }}
          </button>
        </template>
      </EmptyState>
      <EmptyState v-else icon="type-hierarchy" title="The file has no instance of its schema’s entities" />
    </div>
  </div>
</template>

<style scoped>
.diagram-pane {
  height: 100%;
}

.room {
  position: relative;
}

/* Over the picture, which would otherwise jump as errors come and go while the user types. */
.notes {
  position: absolute;
  bottom: 8px;
  left: 8px;
  max-width: calc(100% - 16px);
  padding: 3px 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  pointer-events: none;
}
</style>
