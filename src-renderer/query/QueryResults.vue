<script setup lang="ts">
import type { QueryRow } from '@shared/protocol/queries'
import EmptyState from '../components/EmptyState.vue'
import InstanceName from '../components/InstanceName.vue'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { useDocument } from '../state/open-document'

/** `run` changes whenever the same text has been evaluated again. */
const { text, run } = defineProps<{ text: string; run: number }>()
const doc = useDocument()

const tree = useLazyTree(
  (parent, page) => doc.api.getQueryRows({ documentId: doc.id, text, parent, ...page }),
  () => run,
)

function choose({ instance }: QueryRow, gesture: Gesture): void {
  if (instance) doc.selection.select(instance.id, 'query', gesture === 'pass')
}
</script>

<template>
  <TreeView
    label="Query results"
    :tree="tree"
    :is-selected="(row) => row.instance !== undefined && row.instance.id === doc.selection.instance"
    :is-folder="(row) => row.childCount > 0"
    @choose="choose"
  >
    <template #default="{ row }">
      <span v-if="row.label" class="label muted small">{{ row.label }}</span>
      <InstanceName v-if="row.instance" :instance="row.instance" />
      <span v-else class="truncate mono" :class="row.kind" :title="row.text">{{ row.text }}</span>
      <span class="muted small">{{ row.detail }}</span>
    </template>
    <template #empty><EmptyState icon="search" title="Nothing matches" /></template>
  </TreeView>
</template>

<style scoped>
.label {
  flex: none;
  min-width: 24px;
  margin-right: 5px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.string {
  color: var(--syntax-string);
}

.number,
.binary {
  color: var(--syntax-number);
}

.enumeration,
.logical,
.unset {
  color: var(--syntax-enumeration);
}
</style>
