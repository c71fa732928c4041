<script setup lang="ts">
/** `name` is that of a codicon. */
defineProps<{ name: string; spin?: boolean }>()
</script>

<template>
  <span class="app-icon codicon" :class="[`codicon-${name}`, { spin }]" aria-hidden="true" />
</template>

<style scoped>
.app-icon {
  flex: none;
}

.spin {
  animation: spin 1.2s steps(24) infinite;
}

@keyframes spin {
  to {
    rotate: 360deg;
  }
}
</style>
