<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import type { ProblemFilter } from '@shared/protocol/requests'
import { computed, shallowRef, useTemplateRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { formatCount } from '../components/format'
import NoteBar from '../components/NoteBar.vue'
import SeverityIcon from '../components/SeverityIcon.vue'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { verdictOf } from '../shell/verdict'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { problemRows, type ProblemRow } from './problem-rows'
import ProblemFilters from './ProblemFilters.vue'

defineProps<{ visible: boolean }>()
const doc = useDocument()
const { attempt } = useNotices()
const view = useTemplateRef('view')
const filters = useTemplateRef('filters')
const filter = shallowRef<ProblemFilter>({})
const verdict = computed(() => verdictOf(doc.state))
const anyProblems = computed(() => Object.values(doc.state.problemCounts).some((count) => count > 0))
const stopped = computed(() => ['cancelled', 'failed'].includes(doc.state.validation))

const tree = useLazyTree(
  problemRows(doc, () => filter.value),
  () => [filter.value, doc.state.revisions.problems],
)

function isSelected({ finding, childCount }: ProblemRow, underCursor: boolean): boolean {
  if (finding?.instance !== undefined) return finding.instance === doc.selection.instance
  return underCursor && childCount === 0
}

async function onlyFindingOf({ key: group }: ProblemRow): Promise<PlacedFinding | undefined> {
  const request = { documentId: doc.id, filter: filter.value, group, offset: 0, limit: 1 }
  return (await attempt(() => doc.api.getProblems(request)))?.items.at(0)
}

async function choose(row: ProblemRow, gesture: Gesture): Promise<void> {
  const finding = row.finding ?? (await onlyFindingOf(row))
  if (!finding) return
  if (finding.instance !== undefined) doc.selection.select(finding.instance, 'problems', gesture === 'pass')
  doc.showInText(finding, gesture === 'open')
}
</script>

<template>
  <div class="column">
    <ProblemFilters v-show="anyProblems" ref="filters" @change="filter = $event" @leave="view?.enter()" />
    <NoteBar v-if="stopped && anyProblems" :icon="verdict.icon" tone="warning">{{ verdict.explanation }}</NoteBar>
    <div class="fill">
      <TreeView
        ref="view"
        label="Problems"
        :tree="tree"
        :is-folder="(row) => row.childCount > 0"
        :is-selected="isSelected"
        @choose="choose"
      >
        <template #default="{ row: { group, finding } }">
          <template v-if="group">
            <SeverityIcon :severity="group.severity" />
            <span class="rule row"
              ><span class="title truncate" :title="group.title">{{ group.title }}</span>
              <span class="badge">{{ formatCount(group.count) }}</span></span
            >
            <span class="fill truncate muted" :title="group.example">{{ group.example }}</span>
            <span class="muted small">{{ group.kind }}</span>
          </template>
          <template v-else-if="finding">
            <span v-if="finding.instance !== undefined" class="instance-id">#{{ finding.instance }}</span>
            <span class="fill truncate" :title="finding.message">{{ finding.message }}</span>
            <span class="muted small">Ln {{ finding.line }}, Col {{ finding.column }}</span>
          </template>
        </template>
        <template #empty>
          <EmptyState
            v-if="anyProblems && Object.keys(filter).length > 0"
            icon="filter"
            title="No problem matches the filters"
          >
            <button class="link" @click="filters?.clear()">Clear the filters</button>
          </EmptyState>
          <EmptyState
            v-else
            :icon="verdict.icon"
            :busy="doc.state.validation === 'running'"
            :title="verdict.tone === 'success' ? 'No problems' : verdict.label"
            :style="{ '--symbol': `var(--${verdict.tone})` }"
          >
            {{ verdict.explanation }}
          </EmptyState>
        </template>
      </TreeView>
    </div>
  </div>
</template>

<style scoped>
.rule {
  flex: none;
  width: min(300px, 40%);
}

.title {
  font-weight: 550;
}
</style>
