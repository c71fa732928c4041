<script setup lang="ts">
import { MathUtils } from 'three'
import { computed } from 'vue'
import AppIcon from '../../components/AppIcon.vue'
import type { Pixel, Projection } from '../camera/projection'
import type { SectionTool } from './section-tool'

const { tool, projection } = defineProps<{ tool: SectionTool; projection: Projection }>()

/** In pixels: how far the handle stays inside the pane, and the least that the whole travel may take. */
const INSET = 16
const MIN_TRAVEL = 60
const PROBE = 1e-3

/** Where it is, and how many pixels it goes for the plane's whole travel. */
const handle = computed(() => {
  const [section, corners, [least, most]] = [tool.section.value, tool.corners.value, tool.travel.value]
  if (!section) return null
  const point = corners[1].clone().lerp(corners[2], 0.5)
  const at = projection.pixelOf(point)
  const next = projection.pixelOf(point.addScaledVector(section.direction, PROBE * (most - least)))
  if (!at || !next) return null
  const way = { x: (next.x - at.x) / PROBE, y: (next.y - at.y) / PROBE }
  return {
    x: MathUtils.clamp(at.x, INSET, projection.width - INSET),
    y: MathUtils.clamp(at.y, INSET, projection.height - INSET),
    // Seen face on, the plane moves nowhere on the screen, so up and down stand in.
    way: Math.hypot(way.x, way.y) < MIN_TRAVEL ? { x: 0, y: -projection.height / 2 } : way,
  }
})

let drag: { from: Pixel; way: Pixel; offset: number } | null = null

function onPress(event: PointerEvent): void {
  if (!handle.value || !tool.section.value) return
  ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
  drag = { from: { x: event.x, y: event.y }, way: handle.value.way, offset: tool.section.value.offset }
}

function onMove({ x, y }: PointerEvent): void {
  if (!drag) return
  const { from, way, offset } = drag
  const share = ((x - from.x) * way.x + (y - from.y) * way.y) / (way.x ** 2 + way.y ** 2)
  tool.moveTo(offset + share * (tool.travel.value[1] - tool.travel.value[0]))
}
</script>

<template>
  <div
    v-if="handle"
    class="section-handle"
    title="Drag to move the section"
    :style="{ left: `${handle.x}px`, top: `${handle.y}px`, rotate: `${Math.atan2(handle.way.y, handle.way.x)}rad` }"
    @pointerdown="onPress"
    @pointermove="onMove"
    @lostpointercapture="drag = null"
  >
    <AppIcon name="arrow-both" />
  </div>
</template>

<style scoped>
.section-handle {
  position: absolute;
  display: grid;
  place-items: center;
  width: 24px;
  height: 24px;
  margin: -12px;
  border: 1px solid currentColor;
  border-radius: 50%;
  background: var(--surface-raised);
  color: var(--tool);
  cursor: grab;
  touch-action: none;
}

.section-handle:active {
  cursor: grabbing;
}
</style>
