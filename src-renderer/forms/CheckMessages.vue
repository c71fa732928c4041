<script setup lang="ts">
import type { FormCheck } from '@shared/protocol/forms'
import { computed } from 'vue'
import SeverityIcon from '../components/SeverityIcon.vue'

const { check } = defineProps<{ check: FormCheck | null }>()
const messages = computed((): FormCheck['problems'] =>
  check?.malformed ? [{ severity: 'error', message: check.malformed }] : (check?.problems ?? []),
)
</script>

<template>
  <ul class="small" aria-label="Problems with the value" aria-live="polite">
    <li v-for="{ severity, message } in messages" :key="message">
      <SeverityIcon :severity="severity" /><span class="fill selectable">{{ message }}</span>
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  align-items: flex-start;
  gap: 6px;
  margin-top: 6px;
}
</style>
