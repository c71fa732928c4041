<script setup lang="ts">
import type { LinkedCode } from '@shared/protocol/schema-browser'
import DeclarationName from './DeclarationName.vue'

defineProps<{ code: LinkedCode; block?: boolean }>()
</script>

<template>
  <code class="mono selectable" :class="{ block }"
    ><template v-for="({ key, text, tone }, at) in code" :key="at"
      ><DeclarationName v-if="key" :to="{ key, name: text }" /><span
        v-else
        :style="{ color: tone ? `var(--syntax-${tone})` : undefined }"
        v-text="text" /></template
  ></code>
</template>

<style scoped>
code {
  font-size: 11.5px;
  font-variant-ligatures: none;
  overflow-wrap: anywhere;
  tab-size: 2;
  white-space: pre-wrap;
}

.block {
  display: block;
  margin: 3px 0;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--surface-side);
}
</style>
