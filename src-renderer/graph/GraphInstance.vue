<script setup lang="ts">
import type { InstanceLabel } from '@shared/protocol/browsing'
import BreakableName from '../components/BreakableName.vue'
import { DIRECTIONS, sideKey, type Direction, type OpenSides } from './neighbourhood'

const { instance, open, counts } = defineProps<{
  instance: InstanceLabel
  counts: Record<Direction, number>
  open: OpenSides
  selected: boolean
}>()
defineEmits<{ select: []; centre: []; toggle: [direction: Direction] }>()

const isOpen = (direction: Direction): boolean => open[sideKey(instance.id, direction)] !== undefined
const sideName = (direction: Direction): string =>
  direction === 'uses' ? `What #${instance.id} uses` : `What uses #${instance.id}`
const portText = (direction: Direction): string =>
  isOpen(direction) ? '−' : counts[direction] > 99 ? '99+' : String(counts[direction])
</script>

<template>
  <div>
    <button
      class="body"
      :aria-current="selected"
      :title="`#${instance.id} ${instance.type} ${instance.name}\nDouble-click to start from here`"
      @click="$emit('select')"
      @dblclick="$emit('centre')"
    >
      <span class="type"><BreakableName :name="instance.type" /></span>
      <span class="truncate muted"
        ><span class="instance-id">#{{ instance.id }}</span> {{ instance.name }}</span
      >
    </button>
    <template v-for="direction in DIRECTIONS" :key="direction">
      <button
        v-if="counts[direction] > 0"
        class="port"
        :class="direction"
        :aria-expanded="isOpen(direction)"
        :aria-label="`${sideName(direction)}: ${portText(direction)}`"
        :title="sideName(direction)"
        @click="$emit('toggle', direction)"
      >
        {{ portText(direction) }}
      </button>
    </template>
  </div>
</template>

<style scoped>
.body {
  display: grid;
  align-content: center;
  width: 100%;
  height: 100%;
  padding: 0 12px 0 14px;
  border: 1px solid var(--border-strong);
  border-radius: 7px;
  background: var(--surface-raised);
  font-size: 11.5px;
  line-height: 1.35;
}

.body:hover {
  border-color: var(--accent);
}

.body[aria-current='true'] {
  border-color: var(--accent);
  background: color-mix(in srgb, var(--accent) 12%, var(--surface-raised));
  box-shadow: 0 0 0 3px var(--selected);
}

.type {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  line-height: 1.2;
  overflow-wrap: anywhere;
  font-size: 12px;
  font-weight: 580;
}

.port {
  position: absolute;
  top: 50%;
  min-width: 18px;
  height: 18px;
  padding: 0 3px;
  border: 1px solid var(--border-strong);
  border-radius: 9px;
  background: var(--surface-bar);
  color: var(--text-muted);
  font-size: 10px;
  font-weight: 600;
  line-height: 1;
  text-align: center;
  translate: -50% -50%;
}

.port:hover {
  border-color: var(--accent);
  color: var(--accent);
}

.usedBy {
  left: 0;
}

.uses {
  left: 100%;
}
</style>
