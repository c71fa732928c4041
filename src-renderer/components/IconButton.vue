<script setup lang="ts">
import AppIcon from './AppIcon.vue'

/** Leave `pressed` out for a button that is not a toggle. */
const { pressed = undefined } = defineProps<{ icon: string; label: string; pressed?: boolean }>()
</script>

<template>
  <button type="button" class="icon-button" :title="label" :aria-label="label" :aria-pressed="pressed">
    <AppIcon :name="icon" />
  </button>
</template>

<style scoped>
.icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 24px;
  border-radius: var(--radius);
  color: var(--text-muted);
}

.icon-button:enabled:hover {
  background: var(--hover);
  color: var(--text);
}

.icon-button[aria-pressed='true'] {
  background: var(--selected);
  color: var(--accent);
}
</style>
