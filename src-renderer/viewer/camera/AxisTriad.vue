<script setup lang="ts">
import { Vector3, type Quaternion } from 'three'
import { computed } from 'vue'

/** `orientation` is the camera's. */
const { orientation } = defineProps<{ orientation: Quaternion }>()

const AXES = [
  { name: 'X', colour: 'var(--error)', direction: new Vector3(1, 0, 0) },
  { name: 'Y', colour: 'var(--success)', direction: new Vector3(0, 1, 0) },
  { name: 'Z', colour: 'var(--info)', direction: new Vector3(0, 0, 1) },
]

const axes = computed(() => {
  const toView = orientation.clone().invert()
  return AXES.map((axis) => ({ ...axis, tip: axis.direction.clone().applyQuaternion(toView) })).sort(
    (a, b) => a.tip.z - b.tip.z,
  )
})
</script>

<template>
  <svg class="axis-triad" viewBox="-34 -34 68 68" aria-hidden="true">
    <g v-for="{ name, colour, tip } in axes" :key="name" :style="{ color: colour }">
      <line :x2="20 * tip.x" :y2="-20 * tip.y" />
      <text :x="27 * tip.x" :y="-27 * tip.y">{{ name }}</text>
    </g>
  </svg>
</template>

<style scoped>
.axis-triad {
  width: 68px;
  height: 68px;
}

line {
  stroke: currentColor;
  stroke-width: 1.5;
  stroke-linecap: round;
}

text {
  fill: currentColor;
  font-size: 10px;
  font-weight: 600;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
