<script setup lang="ts">
/** `choices` gives the name of each. Choosing the chosen one again counts too. */
defineProps<{ label: string; choices: Record<string, string>; chosen: string | null }>()
defineEmits<{ choose: [choice: string] }>()
</script>

<template>
  <div class="tool-choice" role="group" :aria-label="label">
    <button
      v-for="(name, id) in choices"
      :key="id"
      type="button"
      :aria-pressed="id === chosen"
      @click="$emit('choose', id)"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.tool-choice {
  display: flex;
  gap: 2px;
}

button {
  height: 24px;
  padding: 0 8px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 550;
}

button:hover {
  background: var(--hover);
}

button[aria-pressed='true'] {
  background: var(--selected);
  color: var(--accent);
}
</style>
