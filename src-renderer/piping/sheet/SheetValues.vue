<script setup lang="ts">
import type { SheetValue } from '@shared/protocol/piping'
import { useDocument } from '../../state/open-document'

defineProps<{ values: SheetValue[] }>()
const doc = useDocument()
</script>

<template>
  <dl>
    <template v-for="({ label, text, instance, inferred }, at) in values" :key="at">
      <dt>{{ label }}</dt>
      <dd class="selectable">
        <template v-if="instance === null">{{ text }}</template>
        <button
          v-else
          class="link"
          role="link"
          :title="`${inferred ? 'Inferred from' : 'Stated by'} #${instance}`"
          @click="doc.selection.select(instance, 'link')"
        >
          {{ text || '(empty)' }}
        </button>
        <p v-if="inferred" class="muted small">
          <em>Inferred {{ inferred }}</em>
        </p>
      </dd>
    </template>
    <slot />
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: minmax(0, 104px) minmax(60%, 1fr);
  align-items: start;
  gap: 3px 8px;
  padding: 0 12px;
  overflow-wrap: anywhere;
}
</style>
