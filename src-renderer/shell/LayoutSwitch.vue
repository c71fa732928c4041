<script setup lang="ts">
import { useCommands } from '../commands/commands'
import { useAppearance } from '../state/appearance'
import { LAYOUTS } from '../state/arrangement'

const commands = useCommands()
const appearance = useAppearance()
</script>

<template>
  <div class="layout-switch" role="group" aria-label="Layout">
    <button
      v-for="({ label, purpose }, name) in LAYOUTS"
      :key="name"
      :title="`${purpose} (${commands.keysOf(`layout.${name}`)})`"
      :aria-pressed="appearance.layout === name"
      :disabled="!commands.isEnabled(`layout.${name}`)"
      @click="commands.run(`layout.${name}`)"
    >
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.layout-switch {
  display: flex;
  flex: none;
  margin-right: 6px;
  padding: 2px;
  border-radius: 7px;
  background: var(--hover);
  font-size: 12px;
  font-weight: 520;
}

button {
  height: 21px;
  padding: 0 9px;
  border-radius: var(--radius);
  color: var(--text-muted);
}

button:enabled:hover {
  color: var(--text);
}

button[aria-pressed='true'] {
  background: var(--surface-raised);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
</style>
