<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import type { ProblemFilter } from '@shared/protocol/requests'
import { computed, shallowRef, useTemplateRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import NoteBar from '../components/NoteBar.vue'
import { explain, setTarget, targetOf } from '../explanation/explaining'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { verdictOf } from '../shell/verdict'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { problemRows, type ProblemRow } from './problem-rows'
import ProblemFilters from './ProblemFilters.vue'
import ProblemLine from './ProblemLine.vue'

defineProps<{ visible: boolean }>()
const doc = useDocument()
const { attempt } = useNotices()
const view = useTemplateRef('view')
const filters = useTemplateRef('filters')
const filter = shallowRef<ProblemFilter>({ byCause: true })
const isFiltered = computed(() => Object.keys(filter.value).some((key) => key !== 'byCause'))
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

async function firstFindingOf({ key: group }: ProblemRow): Promise<PlacedFinding | undefined> {
  const request = { documentId: doc.id, filter: filter.value, group, offset: 0, limit: 1 }
  return (await attempt(() => doc.api.getProblems(request)))?.items.at(0)
}

async function choose(row: ProblemRow, gesture: Gesture): Promise<void> {
  const finding = row.finding ?? (await firstFindingOf(row))
  if (!finding) return
  if (finding.instance !== undefined) doc.selection.select(finding.instance, 'problems', gesture === 'pass')
  const target = targetOf(finding)
  doc.showInText(finding, gesture === 'open' && !target)
  if (target && gesture === 'open') await explain(doc, target)
  else if (target) setTarget(doc, target)
}

async function mute(rule: string): Promise<void> {
  await attempt(() => doc.api.setMuted({ rule, muted: true }))
}
</script>

<template>
  <div class="column">
    <ProblemFilters
      v-show="anyProblems || doc.state.muted.count > 0"
      ref="filters"
      @change="filter = $event"
      @leave="view?.enter()"
    />
    <NoteBar v-if="stopped && anyProblems" :icon="verdict.icon" tone="warning">{{ verdict.explanation }}</NoteBar>
    <div class="fill">
      <TreeView
        ref="view"
        label="Problems"
        :tree="tree"
        :is-folder="(row) => !!row.group && row.childCount > 0"
        :is-selected="isSelected"
        @choose="choose"
      >
        <template #default="{ row }"><ProblemLine :row="row" @explain="choose(row, 'open')" @mute="mute" /></template>
        <template #empty>
          <EmptyState v-if="anyProblems && isFiltered" icon="filter" title="No problem matches the filters">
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
