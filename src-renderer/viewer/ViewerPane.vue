<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { formatSize } from '../components/format'
import NoteBar from '../components/NoteBar.vue'
import { useNotices } from '../state/notices'
import { useViewCommands } from './commands/use-view-commands'
import PartMenu from './controls/PartMenu.vue'
import ViewerControls from './controls/ViewerControls.vue'
import { usePicture } from './drawing/use-picture'
import { Pointer } from './picking/pointer'
import { useInput } from './picking/use-input'
import { notDrawnInWords } from './scene/not-drawn'
import { useViewer } from './use-viewer'

const { visible } = defineProps<{ visible: boolean }>()

const notices = useNotices()
const host = useTemplateRef<HTMLElement>('host')
const menu = useTemplateRef('menu')
const viewer = useViewer(host, () => visible)
const { doc, scene, error, frame, hasPicture, lacksWebGl, selected, findings } = viewer
const pointer = new Pointer(viewer, (message) => notices.show('info', message))
const commands = useViewCommands(viewer, host)
usePicture(viewer, pointer)

const drawnScene = computed(() => frame.value?.scene)
const triangles = computed(() => {
  const drawn = drawnScene.value
  return drawn?.occurrences.reduce((sum, { shape }) => sum + drawn.shapes[shape].triangles.length / 3, 0)
})
const listeners = useInput(
  viewer,
  pointer,
  () => triangles.value ?? 0,
  (event) => menu.value?.openAt(event),
)

const isBusy = computed(() => doc.isBusyWith('read', 'mesh') || (!scene.value && doc.state.revisions.scene > 0))
const notDrawn = computed(() => scene.value && notDrawnInWords(scene.value))

async function draw(): Promise<void> {
  await notices.attempt(() => doc.api.draw({ documentId: doc.id }))
}
</script>

<template>
  <div
    class="viewer-pane column"
    :data-triangles="drawnScene?.partial ? undefined : triangles"
    :data-draw-calls="frame?.drawCalls"
    :data-turning="frame?.isTurning"
    :data-sketch="frame?.sketch"
    :data-marked-lines="findings.site ? findings.site.lines.length / 2 : undefined"
    :data-highlighted="selected.found.occurrences.length"
  >
    <NoteBar v-if="hasPicture && notDrawn" icon="warning" tone="warning">
      Not drawn: {{ notDrawn }}.
      <button type="button" class="link" @click="doc.selection.select(scene?.notDrawn[0].first ?? null, 'search')">
        See why
      </button>
    </NoteBar>
    <div class="picture fill" @keydown.esc="pointer.escape()">
      <div
        ref="host"
        class="host"
        :class="{ aiming: pointer.feedsTool }"
        role="application"
        aria-label="3D view. Arrow keys turn the model, with Shift they move it, plus and minus zoom, and Enter picks."
        :tabindex="hasPicture ? 0 : -1"
        v-on="listeners"
      />
      <PartMenu ref="menu" />
      <ViewerControls v-if="hasPicture" :viewer="viewer" :commands="commands" />
      <div v-else class="cover">
        <EmptyState v-if="lacksWebGl" icon="warning" title="3D needs WebGL 2">
          It is switched off or missing here. Everything else works, and “stepbench mesh” writes the shapes to a file.
        </EmptyState>
        <EmptyState v-else-if="error" icon="error" title="The shapes could not be loaded">
          {{ error }}
        </EmptyState>
        <EmptyState v-else-if="doc.state.drawingHeld" icon="package" title="This file is big">
          Building the shapes of {{ formatSize(doc.state.byteLength) }} takes time and memory, so it waits for you.
          <template #actions><button class="button" @click="draw">Build the shapes</button></template>
        </EmptyState>
        <EmptyState v-else-if="isBusy" icon="package" title="Building the shapes…" busy />
        <EmptyState v-else-if="!scene || scene.partial" icon="package" title="The shapes have not been built">
          <template #actions><button class="button" @click="draw">Build the shapes</button></template>
        </EmptyState>
        <EmptyState v-else-if="notDrawn" icon="warning" title="Nothing could be drawn">
          Not drawn: {{ notDrawn }}. Problems gives the reason for each.
        </EmptyState>
        <EmptyState v-else icon="package" title="No shapes">This file gives no product a shape to draw.</EmptyState>
      </div>
    </div>
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  overflow: hidden;
  background: linear-gradient(var(--surface), color-mix(in srgb, var(--surface-bar) 85%, var(--surface)));
}

.host,
.cover,
.host :deep(canvas) {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.host :deep(canvas) {
  pointer-events: none;
}

.host.aiming {
  cursor: crosshair;
}

.host:focus-visible {
  outline-offset: -2px;
}

.cover {
  background: var(--surface);
}
</style>
