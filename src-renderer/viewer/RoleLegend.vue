<script setup lang="ts">
import type { PlantRole, Scene } from '@shared/protocol/scene'
import { computed } from 'vue'
import { cssColour, ROLE_NAMES, type Palette } from './palette'

const { scene } = defineProps<{ scene: Scene; palette: Palette }>()
const hidden = defineModel<readonly PlantRole[]>('hidden', { required: true })

/** Those that decide the colour of something. */
const roles = computed(() => {
  const used = new Set(scene.occurrences.map(({ role, colour }) => (colour === null ? role : null)))
  return (Object.keys(ROLE_NAMES) as PlantRole[]).filter((role) => used.has(role))
})

function toggle(role: PlantRole): void {
  hidden.value = hidden.value.includes(role) ? hidden.value.filter((each) => each !== role) : [...hidden.value, role]
}
</script>

<template>
  <div v-if="roles.length > 0" class="role-legend" role="group" aria-label="Kinds of item shown">
    <button
      v-for="role in roles"
      :key="role"
      type="button"
      title="Show or hide"
      :aria-pressed="!hidden.includes(role)"
      :style="{ '--swatch': cssColour(palette.roles[role]) }"
      @click="toggle(role)"
    >
      {{ ROLE_NAMES[role] }}
    </button>
  </div>
</template>

<style scoped>
.role-legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 1px 8px;
  margin: 0 8px 8px 0;
  padding: 2px 6px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 75%, transparent);
  color: var(--text-muted);
  font-size: 11px;
  pointer-events: auto;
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
