<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import { onResize } from '../components/on-resize'
import { useDocument } from '../state/open-document'
import { Camera } from './camera'
import GraphInstance from './GraphInstance.vue'
import type { Box, Drawing } from './layout'
import { useGraph } from './use-graph'

const { visible } = defineProps<{ visible: boolean }>()
const doc = useDocument()
const pane = useTemplateRef('pane')
const height = shallowRef(0)
onResize(pane, () => (height.value = pane.value?.clientHeight ?? 0))
const { drawn, open, changedAt, startFrom, toggle, showMore } = useGraph(
  doc,
  () => visible && height.value > 0,
  () => height.value,
)
const drawing = computed(() => drawn.value?.drawing)
const selectedKey = computed(() => String(doc.selection.instance))
const canvas = useTemplateRef('canvas')
const camera = new Camera(() => canvas.value)
const arrowId = useId()

const boxIn = ({ nodes }: Drawing, instance: number | null): Box | undefined =>
  nodes.find(({ node }) => node.key === String(instance))?.box
const placed = ({ x, y, width, height }: Box): Record<string, string> => ({
  left: `${x - width / 2}px`,
  top: `${y - height / 2}px`,
  width: `${width}px`,
  height: `${height}px`,
})

/** The camera as it was after the last fit. Until the user moves it, the graph is kept within the pane. */
let fitted: string | null = null

function fit(): void {
  if (!drawing.value || !canvas.value?.clientWidth) return
  camera.fit(drawing.value)
  fitted = camera.transform
}

onResize(canvas, () => (fitted ?? camera.transform) === camera.transform && fit())
watch(
  () => drawn.value,
  (now, before) => {
    if (!now) return
    const anchor = changedAt.value ?? now.root
    const [from, to] = [before?.root === now.root && boxIn(before.drawing, anchor), boxIn(now.drawing, anchor)]
    if (from && to && fitted !== camera.transform) camera.follow(from, to)
    else fit()
  },
  { flush: 'post' },
)

function revealFocused({ target }: FocusEvent): void {
  if (target instanceof Element && target.matches(':focus-visible')) camera.reveal(target)
}
</script>

<template>
  <div ref="pane" class="column">
    <EmptyState v-if="drawn.error" icon="error" title="The graph could not be drawn">{{ drawn.error }}</EmptyState>
    <EmptyState v-else-if="doc.selection.instance === null" icon="type-hierarchy" title="Nothing is selected">
      Select an instance to see what it uses and what uses it.
    </EmptyState>
    <template v-else-if="drawing">
      <div
        ref="canvas"
        class="canvas pannable"
        role="group"
        aria-label="Instance graph"
        tabindex="0"
        @wheel.prevent="camera.onWheel($event)"
        @pointerdown="camera.onPointerDown($event)"
        @pointermove="camera.onPointerMove($event)"
        @keydown="camera.onKeydown($event)"
      >
        <div class="drawing" :style="{ transform: camera.transform }" @focusin="revealFocused">
          <svg :width="drawing.width" :height="drawing.height">
            <marker
              :id="arrowId"
              viewBox="0 0 8 8"
              refX="8"
              refY="4"
              markerWidth="7"
              markerHeight="7"
              markerUnits="userSpaceOnUse"
              orient="auto"
            >
              <polygon points="0,0 8,4 0,8" />
            </marker>
            <path
              v-for="{ from, to, path } in drawing.edges"
              :key="`${from} ${to}`"
              :class="{ near: from === selectedKey || to === selectedKey }"
              :d="path"
              :marker-end="`url(#${arrowId})`"
            />
            <text
              v-for="{ from, to, label, labelAt, attribute } in drawing.edges"
              :key="`${from} ${to}`"
              :x="labelAt.x"
              :y="labelAt.y"
            >
              <tspan
                v-for="(line, at) in label"
                :key="at"
                :x="labelAt.x"
                :dy="`${(at > 0 ? 1 : (1 - label.length) / 2) * 1.18}em`"
              >
                {{ line }}
              </tspan>
              <title>{{ attribute }}</title>
            </text>
          </svg>
          <template v-for="{ node, box } in drawing.nodes" :key="node.key">
            <GraphInstance
              v-if="'instance' in node"
              class="node"
              :style="placed(box)"
              :instance="node.instance"
              :counts="node.counts"
              :open="open"
              :selected="node.key === selectedKey"
              @select="doc.selection.select(node.instance.id, 'graph')"
              @centre="startFrom(node.instance.id)"
              @toggle="toggle(node.instance.id, $event)"
            />
            <button v-else class="node more link small" :style="placed(box)" @click="showMore(node.of, node.direction)">
              {{ formatCount(node.more) }} more
            </button>
          </template>
        </div>
      </div>
      <div class="floating-tools">
        <IconButton icon="target" label="Start from the selection" @click="startFrom(doc.selection.instance)" />
        <IconButton icon="zoom-out" label="Zoom out" @click="camera.zoom(0.8)" />
        <IconButton icon="zoom-in" label="Zoom in" @click="camera.zoom(1.25)" />
        <IconButton icon="screen-normal" label="Fit the graph" @click="fit" />
      </div>
    </template>
  </div>
</template>

<style scoped>
.canvas {
  background: radial-gradient(var(--border) 1px, transparent 1px) center / 18px 18px;
}

svg {
  display: block;
  overflow: visible;
}

path {
  fill: none;
  stroke: var(--text-faint);
  stroke-width: 1.1;
}

path.near {
  stroke: var(--accent);
}

polygon {
  fill: context-stroke;
}

text {
  fill: var(--text-muted);
  stroke: var(--surface);
  stroke-width: 3;
  stroke-linejoin: round;
  font-size: 11px;
  paint-order: stroke;
  text-anchor: middle;
  dominant-baseline: central;
}

.node {
  position: absolute;
}

.more {
  border: 1px dashed var(--border-strong);
  border-radius: 12px;
  background: var(--surface);
  text-align: center;
}
</style>
