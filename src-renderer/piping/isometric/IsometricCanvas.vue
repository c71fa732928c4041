<script setup lang="ts">
import { SHEET_SIZE, sheetTitle, type IsometricSheet } from '@shared/protocol/isometric'
import { computed, onMounted, useId, useTemplateRef, watch } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { onResize } from '../../components/on-resize'
import { Camera } from '../../graph/camera'
import { useDocument } from '../../state/open-document'
import { SheetPicture } from './sheet-picture'

const { sheet, selected } = defineProps<{ sheet: IsometricSheet; selected: number | null }>()

const PIXELS_PER_MILLIMETRE = 5
const MIN_READABLE_SCALE = 0.45
/** For less than this, it is not worth cutting off the parts list and the title block. */
const MIN_GAIN = 1.3
const SIZE = { width: SHEET_SIZE.width * PIXELS_PER_MILLIMETRE, height: SHEET_SIZE.height * PIXELS_PER_MILLIMETRE }

const doc = useDocument()
const canvas = useTemplateRef<HTMLElement>('canvas')
const camera = new Camera(() => canvas.value)
const idPrefix = useId()
const at = computed(() => sheet.components.findIndex(({ id }) => id === selected))

/** The camera's transform after the last framing. While it is still that, a new size of the pane is framed too. */
let framed = ''

/** In a small pane the whole sheet could not be read, so its drawing alone is shown. */
function frame(): void {
  const { clientWidth = 0, clientHeight = 0 } = canvas.value ?? {}
  camera.fit(SIZE)
  if (camera.view.scale < MIN_READABLE_SCALE) {
    const [x, y, width, height] = sheet.extent.map((value) => value * PIXELS_PER_MILLIMETRE)
    const scale = Math.min(0.8, (0.94 * clientWidth) / width, (0.94 * clientHeight) / height)
    if (scale > MIN_GAIN * camera.view.scale)
      Object.assign(camera.view, { scale, x: -(x + width / 2) * scale, y: -(y + height / 2) * scale })
  }
  framed = camera.transform
}

function onKeydown(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event
  if (ctrlKey || metaKey || altKey) return
  const step = shiftKey ? 0 : key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0
  const { components } = sheet
  // The selection is ahead of the answer while a key repeats.
  const now = components.findIndex(({ id }) => id === doc.selection.instance)
  const from = now < 0 ? at.value : now
  const next = step !== 0 && components.at(from < 0 ? Math.min(step, 0) : (from + step) % components.length)
  if (next) doc.selection.select(next.id, 'isometric', true)
  else if (key === '0') camera.fit(SIZE)
  else camera.onKeydown(event)
  if (key.startsWith('Arrow')) event.preventDefault()
}

onMounted(frame)
onResize(canvas, () => framed === camera.transform && frame())

watch(() => `${sheet.line} ${sheet.number}`, frame)
watch(
  () => selected,
  () => {
    const lit = canvas.value?.querySelector('[aria-selected=true] .body')
    if (lit) camera.reveal(lit)
  },
  { flush: 'post' },
)
</script>

<template>
  <div
    ref="canvas"
    class="canvas pannable"
    role="listbox"
    :aria-label="`Isometric of ${sheetTitle(sheet)}`"
    :aria-activedescendant="at < 0 ? undefined : `${idPrefix}-${selected}`"
    tabindex="0"
    @wheel.prevent="camera.onWheel($event)"
    @pointerdown.left="camera.onPointerDown($event)"
    @pointermove="camera.onPointerMove($event)"
    @keydown="onKeydown"
  >
    <div class="paper" :style="{ transform: camera.transform, width: `${SIZE.width}px`, height: `${SIZE.height}px` }">
      <SheetPicture
        :sheet="sheet"
        :selected="selected"
        :id-prefix="idPrefix"
        @choose="doc.selection.select($event, 'isometric')"
      />
    </div>
  </div>
  <div class="floating-tools">
    <IconButton icon="zoom-out" label="Zoom out" @click="camera.zoom(0.8)" />
    <IconButton icon="zoom-in" label="Zoom in" @click="camera.zoom(1.25)" />
    <IconButton icon="screen-normal" label="Fit the sheet, with its parts list" @click="camera.fit(SIZE)" />
  </div>
</template>

<style scoped>
.canvas {
  outline-offset: -2px;
  background: var(--surface-side);
}

.paper {
  background: var(--surface);
  color: var(--text);
}

.paper > :deep(svg) {
  display: block;
  font-family: var(--font-mono);
  font-variant-ligatures: none;
  text-rendering: geometricPrecision;
}

.paper :deep([role='option']) {
  cursor: pointer;
}

.paper :deep(.halo) {
  stroke: transparent;
  pointer-events: all;
}

.paper :deep(path.halo) {
  pointer-events: stroke;
}

.paper :deep([role='option']:hover .halo) {
  stroke: var(--selected);
}

.paper :deep([aria-selected='true']) {
  color: var(--accent);
}

.paper :deep([role='option'][aria-selected='true'] .halo) {
  stroke: color-mix(in srgb, var(--accent) 30%, transparent);
}
</style>
