<script setup lang="ts">
import type { PipingView } from './piping-view'

const { piping } = defineProps<{ piping: PipingView }>()

function end(): void {
  const { tracing } = piping
  tracing.value = null
}
</script>

<template>
  <p v-if="piping.tracing.value" role="status" aria-label="Trace">
    {{ piping.tracing.value.to === null ? 'Select the component at the other end.' : piping.trace?.summary }}
    <button type="button" class="link" @click="end">{{ piping.tracing.value.to === null ? 'Cancel' : 'Done' }}</button>
  </p>
</template>
