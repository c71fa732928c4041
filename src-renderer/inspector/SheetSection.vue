<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import AppIcon from '../components/AppIcon.vue'

defineProps<{ title: string; count?: number; folded?: boolean }>()
</script>

<template>
  <details :open="!folded" :aria-label="title">
    <summary class="row caption">
      <AppIcon name="chevron-right" />{{ title }}
      <span v-if="count !== undefined" class="badge">{{ formatCount(count) }}</span>
    </summary>
    <slot />
  </details>
</template>

<style scoped>
details {
  border-top: 1px solid var(--border);
}

details[open] {
  padding-bottom: 8px;
}

summary {
  gap: 4px;
  height: 30px;
  padding: 0 12px 0 7px;
  cursor: pointer;
}

summary .codicon {
  font-size: 14px;
}

[open] > summary .codicon {
  rotate: 90deg;
}

.badge {
  margin-left: auto;
  letter-spacing: 0;
}
</style>
