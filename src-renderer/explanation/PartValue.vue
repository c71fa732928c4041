<script setup lang="ts">
import type { ExplainedValue } from '@shared/protocol/explanations'
import InstanceLink from '../inspector/InstanceLink.vue'
import CodeText from './CodeText.vue'

defineProps<{ value: ExplainedValue; isBlamed: boolean }>()
</script>

<template>
  <InstanceLink v-if="value.kind === 'instance'" :instance="value.instance" tabindex="-1" @click.stop />
  <span v-else-if="value.kind === 'logical'" class="logical mono" :class="{ blamed: isBlamed }">{{ value.text }}</span>
  <span v-else-if="value.kind === 'failure'" class="failure small" :title="value.reason">not evaluated</span>
  <CodeText v-else :tokens="value.tokens" />
</template>

<style scoped>
.logical {
  padding: 0 6px;
  border-radius: 4px;
  background: var(--hover);
  color: var(--text-muted);
  font-size: 10.5px;
  font-weight: 600;
}

.blamed {
  background: color-mix(in srgb, var(--error) 14%, transparent);
  color: var(--error);
}

.failure {
  color: var(--warning);
}
</style>
