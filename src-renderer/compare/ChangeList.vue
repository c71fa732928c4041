<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { ComparisonSummary } from '@shared/protocol/comparison'
import { onMounted } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import InstanceName from '../components/InstanceName.vue'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { useFiles } from '../state/files'
import { useDocument } from '../state/open-document'
import { changeRows, hasSentences, type ChangeRow } from './change-rows'

const { compared } = defineProps<{ compared: { path: string; summary: ComparisonSummary; revision: number } }>()

const ICONS = {
  changed: 'diff-modified',
  added: 'diff-added',
  removed: 'diff-removed',
  header: 'info',
  records: 'list-flat',
  caveat: 'info',
}

const doc = useDocument()
const files = useFiles()
const tree = useLazyTree(
  changeRows(doc, () => compared),
  () => compared,
)

// Records are unfolded only where there is nothing else, and from the last, so that opening one moves none of the rest.
onMounted(async () => {
  if (hasSentences(compared.summary)) return
  await tree.load()
  for (let line = tree.lineCount - 1; line >= 0; line--)
    if (tree.lineAt(line)?.row?.kind !== 'header') tree.toggle(line)
})

async function choose({ kind, id }: ChangeRow, gesture: Gesture): Promise<void> {
  if (id === undefined) return
  if (kind !== 'removed') doc.selection.select(id, 'search', gesture === 'pass')
  else if (gesture === 'open' && compared.path !== doc.state.path) {
    ;(await files.open(compared.path))?.selection.select(id, 'search')
  }
}
</script>

<template>
  <TreeView
    label="Changes"
    :tree="tree"
    :is-folder="(row) => row.title !== undefined"
    :is-selected="(row, underCursor) => underCursor && row.title === undefined"
    @choose="choose"
  >
    <template #default="{ row }">
      <AppIcon v-if="row.title || row.instance || row.sentence" :class="row.kind" :name="row.icon ?? ICONS[row.kind]" />
      <span
        v-if="row.sentence"
        class="truncate"
        :class="{ muted: row.kind === 'caveat' }"
        :title="row.kind === 'removed' ? `${row.sentence}\nDouble-click to see it in the earlier file.` : row.sentence"
        >{{ row.sentence }}</span
      >
      <template v-if="row.title">
        <b>{{ row.title }}</b>
        <span class="badge">{{ formatCount(row.count ?? row.childCount) }}</span>
      </template>
      <InstanceName v-if="row.instance" :instance="row.instance" />
      <span v-if="row.value" class="value row mono" :title="`${row.value.before} → ${row.value.after}`">
        <span class="muted name">{{ row.value.name }}</span>
        <del class="truncate">{{ row.value.before || 'nothing' }}</del>
        <AppIcon name="arrow-small-right" />
        <ins class="truncate">{{ row.value.after || 'nothing' }}</ins>
      </span>
      <span v-if="row.note" class="value muted">{{ row.note }}</span>
    </template>
    <template #empty>
      <EmptyState icon="pass" title="No difference">Ids, the order of records and layout do not count.</EmptyState>
    </template>
  </TreeView>
</template>

<style scoped>
b {
  font-weight: 550;
}

.value {
  gap: 4px;
  margin-left: 6px;
}

.name {
  flex: none;
}

del,
ins {
  padding: 0 4px;
  border-radius: 3px;
  background: color-mix(in srgb, currentcolor 8%, transparent);
  text-decoration: none;
}

.changed {
  color: var(--warning);
}

.added,
ins {
  color: var(--success);
}

.removed,
del {
  color: var(--error);
}
</style>
