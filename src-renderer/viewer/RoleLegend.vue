<script setup lang="ts">
import type { PlantRole, Scene } from '@shared/protocol/scene'
import { computed } from 'vue'
import { cssColour, ROLE_NAMES, type Palette } from './palette'

const { scene } = defineProps<{ scene: Scene; palette: Palette }>()

/** Those that decide the colour of something. */
const roles = computed(() => {
  const used = new Set(scene.occurrences.map(({ role, colour }) => (colour === null ? role : null)))
  return (Object.keys(ROLE_NAMES) as PlantRole[]).filter((role) => used.has(role))
})
</script>

<template>
  <ul v-if="roles.length > 0" class="role-legend" aria-label="Colours">
    <li v-for="role in roles" :key="role" :style="{ '--swatch': cssColour(palette.roles[role]) }">
      {{ ROLE_NAMES[role] }}
    </li>
  </ul>
</template>

<style scoped>
.role-legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 1px 10px;
  margin: 0 8px 8px 0;
  padding: 2px 6px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 75%, transparent);
  color: var(--text-muted);
  font-size: 11px;
  list-style: none;
}

li::before {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 4px;
  border-radius: 2px;
  background: var(--swatch);
  content: '';
}
</style>
