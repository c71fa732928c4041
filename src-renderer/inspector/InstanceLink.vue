<script setup lang="ts">
import type { InstanceLabel } from '@shared/protocol/browsing'
import InstanceName from '../components/InstanceName.vue'
import { useDocument } from '../state/open-document'

defineProps<{ instance: InstanceLabel }>()
const doc = useDocument()
</script>

<template>
  <button class="instance-link" role="link" @click="doc.selection.select(instance.id, 'link')">
    <InstanceName :instance="instance" />
  </button>
</template>

<style scoped>
.instance-link {
  display: flex;
  max-width: calc(100% + 8px);
  margin: 0 -4px;
  padding: 1px 4px;
  border-radius: 4px;
}

.instance-link:hover {
  background: var(--selected-soft);
}

.instance-link:hover :deep(.instance-id) {
  text-decoration: underline;
}
</style>
