<script setup lang="ts">
import type { RequirementOutcome } from '@shared/protocol/requirements'
import AppIcon from '../components/AppIcon.vue'

defineProps<{ outcome: RequirementOutcome }>()

const ICONS: Record<RequirementOutcome, { name: string; tone: string; label: string }> = {
  pass: { name: 'pass', tone: 'success', label: 'Passes' },
  fail: { name: 'error', tone: 'error', label: 'Fails' },
  unchecked: { name: 'question', tone: 'warning', label: 'Not checked' },
}
</script>

<template>
  <span
    class="outcome"
    role="img"
    :aria-label="ICONS[outcome].label"
    :style="{ color: `var(--${ICONS[outcome].tone})` }"
  >
    <AppIcon :name="ICONS[outcome].name" />
  </span>
</template>

<style scoped>
.outcome {
  display: inline-flex;
  flex: none;
}
</style>
