<script setup lang="ts">
import type { EncodedValue, Encoding } from '@shared/protocol/piping'
import { computed, useTemplateRef, watch } from 'vue'
import CodeText from '../../explanation/CodeText.vue'
import { useDocument } from '../../state/open-document'

const { records, value } = defineProps<{ records: Encoding['records']; value: EncodedValue }>()
const doc = useDocument()
const list = useTemplateRef('list')

const lit = computed(() => new Set(value.paths.flat().map(({ instance }) => instance)))
/** Those of the chosen value come first, in the order of its path. */
const ordered = computed(() => [
  ...[...lit.value].flatMap((id) => records.find(({ instance }) => instance === id) ?? []),
  ...records.filter(({ instance }) => !lit.value.has(instance)),
])
watch(lit, () => list.value?.scrollTo({ top: 0 }))
</script>

<template>
  <ul ref="list" tabindex="0">
    <li
      v-for="{ instance, tokens } in ordered"
      :key="instance"
      class="entry"
      :class="{ lit: lit.has(instance), selected: instance === doc.selection.instance }"
      :aria-current="lit.has(instance)"
      @click="doc.selection.select(instance, 'link')"
    >
      <CodeText :tokens="tokens" />
    </li>
  </ul>
</template>

<style scoped>
li.entry {
  padding-left: 22px;
  line-height: 1.3;
  text-indent: -12px;
  word-break: break-all;
  cursor: pointer;
}

li.entry.selected {
  background: var(--selected);
}
</style>
