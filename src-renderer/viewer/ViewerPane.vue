<script setup lang="ts">
import { listed } from '@shared/common/wording'
import { computed, reactive, shallowRef, useTemplateRef, watchEffect } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { formatCount } from '../components/format'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { useAnswer } from '../state/answer'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import AxisTriad from './AxisTriad.vue'
import { instanceToSelect } from './clicks'
import { steer } from './keys'
import type { Layers } from './model'
import { PALETTES } from './palette'
import RoleLegend from './RoleLegend.vue'
import { useViewport } from './use-viewport'

const { visible } = defineProps<{ visible: boolean }>()

/** In pixels. A press that moves further than this is a drag. */
const CLICK_SLACK = 4

const doc = useDocument()
const appearance = useAppearance()
const palette = computed(() => PALETTES[appearance.theme])
const layers = reactive<Layers>({ edges: true, grid: true, seeThroughWalls: true, hiddenRoles: [] })

// Scenes are large, so a pane that is out of sight does not follow edits.
const revision = shallowRef<number | null>(null)
watchEffect(() => {
  if (visible) revision.value = doc.state.revisions.scene
})
const answer = useAnswer(
  () => revision.value,
  () => doc.api.getScene({ documentId: doc.id }),
)
const scene = computed(() => answer.value)

const found = useAnswer(
  () => (doc.selection.instance === null ? null : { instance: doc.selection.instance, revision: revision.value }),
  ({ instance }) => doc.api.findInScene({ documentId: doc.id, instance }),
)
const highlighted = computed(() => found.value?.occurrences ?? [])

const { viewport, frame, lacksWebGl } = useViewport(useTemplateRef<HTMLElement>('host'), {
  visible: () => visible,
  scene: () => scene.value,
  highlighted: () => highlighted.value,
  palette: () => palette.value,
  layers,
})

const hasPicture = computed(() => !lacksWebGl.value && (scene.value?.occurrences.length ?? 0) > 0)
const isBusy = computed(() => doc.isBusyWith('read', 'mesh') || doc.state.revisions.scene > 0)
const drawnScene = computed(() => frame.value?.scene)
const triangles = computed(() => {
  const drawn = drawnScene.value
  return drawn?.occurrences.reduce((sum, { shape }) => sum + drawn.shapes[shape].triangles.length / 3, 0)
})
const notDrawn = computed(() =>
  listed(scene.value?.notDrawn.map(({ type, count }) => `${formatCount(count)} ${type}`) ?? [], 'and', 3),
)

let pressed = { x: 0, y: 0 }

function onPress({ offsetX: x, offsetY: y }: PointerEvent): void {
  pressed = { x, y }
}

function onClick({ offsetX: x, offsetY: y, altKey, detail: clicks }: MouseEvent): void {
  if (!scene.value || clicks > 1 || Math.hypot(x - pressed.x, y - pressed.y) > CLICK_SLACK) return
  const occurrence = viewport.value?.pick({ x, y }) ?? null
  const { selection } = doc
  selection.select(
    occurrence === null ? null : instanceToSelect(scene.value, occurrence, selection.instance, altKey),
    'viewer',
  )
}

function onDoubleClick({ offsetX: x, offsetY: y }: MouseEvent): void {
  const occurrence = viewport.value?.pick({ x, y }) ?? null
  if (occurrence === null) viewport.value?.fitAll()
  else viewport.value?.fitOccurrences(highlighted.value.includes(occurrence) ? highlighted.value : [occurrence])
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !viewport.value) return
  if (event.key === 'Escape') doc.selection.select(null, 'viewer')
  else if (steer(viewport.value, event, highlighted.value)) event.preventDefault()
}
</script>

<template>
  <div
    class="viewer-pane column"
    :data-triangles="triangles"
    :data-draw-calls="frame?.drawCalls"
    :data-highlighted="highlighted.length"
  >
    <NoteBar v-if="hasPicture && notDrawn" icon="warning" tone="warning">
      Not drawn: {{ notDrawn }}.
      <button type="button" class="link" @click="doc.selection.select(scene?.notDrawn[0].first ?? null, 'link')">
        See why
      </button>
    </NoteBar>
    <div class="picture fill">
      <div
        ref="host"
        class="host"
        role="application"
        aria-label="3D view. Arrow keys turn the model, with Shift they move it, and plus and minus zoom."
        :tabindex="hasPicture ? 0 : -1"
        @pointerdown="onPress"
        @click="onClick"
        @dblclick="onDoubleClick"
        @keydown="onKey"
      />
      <template v-if="hasPicture && scene">
        <div class="floating-tools" role="toolbar" aria-label="3D view">
          <IconButton icon="home" label="Reset the view (Home)" @click="viewport?.goHome()" />
          <IconButton icon="screen-full" label="Fit everything (F)" @click="viewport?.fitAll()" />
          <IconButton
            icon="target"
            label="Zoom to the selection (Z)"
            :disabled="highlighted.length === 0"
            @click="viewport?.fitOccurrences(highlighted)"
          />
          <IconButton
            icon="symbol-method"
            label="Edges"
            :pressed="layers.edges"
            @click="layers.edges = !layers.edges"
          />
          <IconButton
            v-if="frame?.hasWalls"
            icon="eye"
            label="See through walls"
            :pressed="layers.seeThroughWalls"
            @click="layers.seeThroughWalls = !layers.seeThroughWalls"
          />
          <IconButton icon="symbol-numeric" label="Grid" :pressed="layers.grid" @click="layers.grid = !layers.grid" />
        </div>
        <div class="footer">
          <AxisTriad v-if="frame" :orientation="frame.orientation" />
          <RoleLegend v-model:hidden="layers.hiddenRoles" :scene="scene" :palette="palette" />
        </div>
      </template>
      <div v-else class="cover">
        <EmptyState v-if="lacksWebGl" icon="warning" title="3D needs WebGL 2">
          It is switched off or missing here. Everything else works, and “stepbench mesh” writes the shapes to a file.
        </EmptyState>
        <EmptyState v-else-if="answer.error" icon="error" title="The shapes could not be loaded">
          {{ answer.error }}
        </EmptyState>
        <EmptyState v-else-if="!scene && isBusy" icon="package" title="Building the shapes…" busy />
        <EmptyState v-else-if="!scene" icon="package" title="The shapes have not been built" />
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

.host:focus-visible {
  outline-offset: -2px;
}

.cover {
  background: var(--surface);
}

.footer {
  position: absolute;
  inset: auto 0 0;
  display: flex;
  align-items: flex-end;
  justify-content: space-between;
  pointer-events: none;
}

.footer > svg {
  flex: none;
}
</style>
