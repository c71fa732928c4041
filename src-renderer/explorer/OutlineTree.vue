<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { formatCount } from '@shared/common/wording'
import type { OutlineEntry } from '@shared/protocol/browsing'
import { computed, ref, useTemplateRef, watch } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import SearchField from '../components/SearchField.vue'
import { LazyTree, slicePage } from '../lists/lazy-tree'
import TreeView from '../lists/TreeView.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { OUTLINE_KINDS } from './outline-kinds'

interface Row {
  key: string
  childCount: number
  label: string
  entry?: OutlineEntry
}

defineProps<{ visible: boolean }>()
const doc = useDocument()
const view = useTemplateRef('view')
const text = ref('')
const outline = useAnswer(
  () => doc.state.revisions.model,
  () => doc.api.getOutline({ documentId: doc.id }),
)
const entries = computed(() => outline.value ?? [])
const severalSchemas = computed(() => ofKind('schema').length > 1)

const ofKind = (kind: string): OutlineEntry[] => entries.value.filter((entry) => entry.kind === kind)
const entryRow = (entry: OutlineEntry): Row => ({
  key: `${entry.schema}.${entry.name}`,
  childCount: 0,
  label: entry.name,
  entry,
})

function rowsUnder(parent: string | null): Row[] {
  if (parent !== null) return ofKind(parent).map(entryRow)
  if (text.value.trim()) return matching(entries.value, text.value, ({ name }) => name).map(entryRow)
  return Object.entries(OUTLINE_KINDS)
    .map(([key, { title }]) => ({ key, label: title, childCount: ofKind(key).length }))
    .filter(({ childCount }) => childCount > 0)
}

const tree = new LazyTree((parent, page) => Promise.resolve(slicePage(rowsUnder(parent), page)))

watch([entries, text], async (_, [before]) => {
  await tree.refresh()
  if (before.length === 0) tree.toggle(rowsUnder(null).findIndex(({ key }) => key === 'entity'))
})
</script>

<template>
  <div class="column">
    <div class="list-tools"><SearchField v-model="text" label="Search declarations" @leave="view?.enter()" /></div>
    <div class="fill">
      <TreeView
        ref="view"
        label="Outline"
        :tree="tree"
        :flat="text.trim() !== ''"
        :is-folder="(row) => !row.entry"
        :is-selected="(row, underCursor) => underCursor && !!row.entry"
        @choose="(row, gesture) => row.entry && doc.showInText(row.entry.range, gesture === 'open')"
      >
        <template #default="{ row }">
          <AppIcon v-if="row.entry" class="kind" :name="OUTLINE_KINDS[row.entry.kind].icon" />
          <span class="fill truncate" :title="row.label">
            {{ row.label }} <span v-if="severalSchemas" class="muted">{{ row.entry?.schema }}</span>
          </span>
          <span v-if="!row.entry" class="muted small">{{ formatCount(row.childCount) }}</span>
        </template>
        <template #empty>
          <EmptyState v-if="outline.error" icon="error" title="The outline could not be made">{{
            outline.error
          }}</EmptyState>
          <EmptyState
            v-else-if="outline.value"
            icon="symbol-class"
            :title="text ? 'No declaration matches' : 'No declarations'"
          />
        </template>
      </TreeView>
    </div>
  </div>
</template>

<style scoped>
.kind.codicon {
  color: var(--syntax-type);
}
</style>
