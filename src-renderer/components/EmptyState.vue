<script setup lang="ts">
import AppIcon from './AppIcon.vue'

defineProps<{ icon: string; title: string; busy?: boolean }>()
</script>

<template>
  <div class="empty-state">
    <AppIcon class="symbol" :name="busy ? 'loading' : icon" :spin="busy" />
    <p class="title">{{ title }}</p>
    <p v-if="$slots.default" class="muted selectable"><slot /></p>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: safe center;
  gap: 4px;
  height: 100%;
  min-height: 0;
  padding: 12px 20px;
  overflow: auto;
  text-align: center;
}

.empty-state .symbol.codicon {
  margin-bottom: 6px;
  color: var(--symbol, var(--text-faint));
  font-size: 26px;
}

p {
  max-width: 460px;
}

.title {
  font-weight: 550;
}

.actions {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: 10px;
}
</style>
