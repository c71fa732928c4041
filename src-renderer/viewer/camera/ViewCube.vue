<script setup lang="ts">
import { Vector3, type Quaternion } from 'three'
import { computed, shallowRef } from 'vue'
import { SIDES, type Direction } from './standard-views'

/** `orientation` is the camera's. */
const { orientation } = defineProps<{ orientation: Quaternion }>()
defineEmits<{ look: [from: Direction] }>()

const HALF = 22
const RIM = 8
/** Each side is three by three: its middle looks from that side, and its rim from an edge or a corner. */
const BANDS = [
  { step: -1, start: -HALF, size: RIM },
  { step: 0, start: RIM - HALF, size: 2 * (HALF - RIM) },
  { step: 1, start: HALF - RIM, size: RIM },
]

const FACES = SIDES.map(({ name, from, up }) => {
  const normal = new Vector3(...from)
  const down = new Vector3(...up).negate()
  const right = normal.clone().cross(down)
  const cells = BANDS.flatMap((column) =>
    BANDS.map((row) => {
      const direction = normal.clone().addScaledVector(right, column.step).addScaledVector(down, row.step).toArray()
      return {
        id: direction.join(),
        direction,
        box: { x: column.start, y: row.start, width: column.size, height: row.size },
      }
    }),
  )
  return { name, axes: [right, down, normal], cells }
})

const hovered = shallowRef<string | null>(null)
const faces = computed(() => {
  const toView = orientation.clone().invert()
  return FACES.flatMap(({ name, axes, cells }) => {
    const [right, down, normal] = axes.map((axis) => axis.clone().applyQuaternion(toView))
    const matrix = [right.x, -right.y, down.x, -down.y, HALF * normal.x, -HALF * normal.y]
    const shade = `${Math.round(18 * (1 - Math.max(0, 0.75 * normal.z + 0.55 * normal.y - 0.3 * normal.x)))}%`
    return normal.z > 0.02 ? { name, cells, transform: `matrix(${matrix.join()})`, shade } : []
  })
})
</script>

<template>
  <svg class="view-cube" viewBox="-40 -40 80 80" aria-hidden="true" @pointerleave="hovered = null">
    <g v-for="{ name, cells, transform, shade } in faces" :key="name" :transform="transform" :data-side="name">
      <rect class="side" :x="-HALF" :y="-HALF" :width="2 * HALF" :height="2 * HALF" :style="{ '--shade': shade }" />
      <rect
        v-for="{ id, direction, box } in cells"
        :key="id"
        v-bind="box"
        class="cell"
        :class="{ hovered: hovered === id }"
        @pointerenter="hovered = id"
        @click="$emit('look', direction)"
      />
      <text>{{ name }}</text>
    </g>
  </svg>
</template>

<style scoped>
.view-cube {
  width: 80px;
  height: 80px;
  pointer-events: none;
}

.side {
  fill: color-mix(in srgb, var(--text-faint) var(--shade), var(--surface-raised));
  stroke: var(--border-strong);
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.cell {
  fill: transparent;
  cursor: pointer;
  pointer-events: fill;
}

.cell.hovered {
  fill: color-mix(in srgb, var(--accent) 35%, transparent);
}

text {
  fill: var(--text-muted);
  font-size: 10.5px;
  font-weight: 600;
  text-anchor: middle;
  text-rendering: geometricPrecision;
  dominant-baseline: central;
}
</style>
