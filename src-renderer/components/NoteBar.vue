<script setup lang="ts">
import AppIcon from './AppIcon.vue'

/** A line across a view that says something about all of it. `tone` is a colour token. */
defineProps<{ icon: string; tone: 'info' | 'warning' | 'error' }>()
</script>

<template>
  <div class="note-bar row" :style="{ '--tone': `var(--${tone})` }" :role="tone === 'error' ? 'alert' : 'status'">
    <AppIcon class="symbol" :name="icon" />
    <p class="fill selectable"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.note-bar {
  flex: none;
  flex-wrap: wrap;
  gap: 4px 8px;
  padding: 5px 10px 5px 12px;
  border-bottom: 1px solid var(--border);
  background: color-mix(in srgb, var(--tone) 8%, var(--surface));
  font-size: 12.5px;
}

.symbol {
  color: var(--tone);
}

p.fill {
  flex-basis: 50%;
}
</style>
