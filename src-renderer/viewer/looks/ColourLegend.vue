<script setup lang="ts">
import type { Colouring } from './colourings'
import { cssColour } from './palette'

/** `hidden` holds the names of classes. */
defineProps<{ legend: Colouring['legend']; hidden: ReadonlySet<string> }>()
defineEmits<{ toggle: [name: string] }>()
</script>

<template>
  <div v-if="legend.classes.length > 0" class="colour-legend" role="group" :aria-label="legend.label">
    <button
      v-for="{ name, colour } in legend.classes"
      :key="name"
      type="button"
      title="Show or hide"
      :aria-pressed="!hidden.has(name)"
      :style="{ '--swatch': cssColour(colour) }"
      @click="$emit('toggle', name)"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.colour-legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 1px 8px;
  max-height: 76px;
  padding: 2px 6px;
  overflow-y: auto;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 75%, transparent);
  color: var(--text-muted);
  font-size: 11px;
}

button:hover {
  color: var(--text);
}

button[aria-pressed='false'] {
  opacity: 0.55;
  text-decoration: line-through;
}

button::before {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 4px;
  border-radius: 2px;
  background: var(--swatch);
  content: '';
}
</style>
