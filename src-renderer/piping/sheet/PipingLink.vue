<script setup lang="ts">
import type { PipingLabel } from '@shared/protocol/piping'
import { useDocument } from '../../state/open-document'
import PipingIcon from '../tree/PipingIcon.vue'

defineProps<{ to: PipingLabel }>()
const doc = useDocument()
</script>

<template>
  <button
    class="link row"
    role="link"
    :title="`${to.label}\n${to.detail}`"
    @click="doc.selection.select(to.instance, 'link')"
  >
    <PipingIcon :symbol="to.symbol" />
    <span class="truncate"
      >{{ to.label }} <span class="muted small">{{ to.detail }}</span></span
    >
  </button>
</template>

<style scoped>
button {
  gap: 5px;
  max-width: 100%;
}
</style>
