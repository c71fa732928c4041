<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import type { ProblemGroup } from '@shared/protocol/problems'
import type { ProblemFilter } from '@shared/protocol/requests'
import { computed, shallowRef, useTemplateRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import NoteBar from '../components/NoteBar.vue'
import { until } from '../components/until'
import { explain, setTarget, targetOf } from '../explanation/explaining'
import { rechecked, showFixes } from '../fixes/fixing'
import { showRequirements } from '../requirements/requirement-view'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { CLASH_CODES, useClashes } from '../piping/clashes/clashes'
import { verdictOf } from '../shell/verdict'
import { useNotices } from '../state/notices'
import { IN_THE_MODEL, useDocument } from '../state/open-document'
import FoldSwitch from './FoldSwitch.vue'
import { stepsToNext } from './next-problem'
import { problemRows, type ProblemRow } from './problem-rows'
import ProblemFilters from './ProblemFilters.vue'
import ProblemLine from './ProblemLine.vue'
import ReasonBar from './ReasonBar.vue'
import VerdictBanner from './VerdictBanner.vue'

defineProps<{ visible: boolean }>()
const doc = useDocument()
const { attempt } = useNotices()
const clashes = useClashes()
const view = useTemplateRef('view')
const list = useTemplateRef('list')
const filters = useTemplateRef('filters')
const isData = doc.state.language === 'part21'
const chosenFilter = shallowRef<ProblemFilter>({ byCause: true })
const isFiltered = computed(() => Object.keys(chosenFilter.value).some((key) => key !== 'byCause'))
/** Whoever looks for something in particular should find it, be it ever so mild. */
const isSearching = computed(() => ['text', 'kinds', 'instance'].some((key) => key in chosenFilter.value))
const unfolded = shallowRef(false)
const filter = computed(() => ({ ...chosenFilter.value, fold: !unfolded.value && !isSearching.value }))
const verdict = computed(() => verdictOf(doc.state))
const anyProblems = computed(() => Object.values(doc.state.problemCounts).some((count) => count > 0))
const stopped = computed(() => !isData && ['cancelled', 'failed'].includes(doc.state.validation))

const tree = useLazyTree(
  problemRows(doc, () => filter.value),
  () => [filter.value, doc.state.revisions.problems],
)

/** Or else the first, so that the bar with its reason is there already, and does not cover a row as it is clicked. */
const groupAtCursor = computed(() => {
  let line = Math.max(0, tree.cursor)
  while (tree.parentLine(line) >= 0) line = tree.parentLine(line)
  return tree.lineAt(line)?.row?.group
})

function isSelected({ finding, childCount }: ProblemRow, underCursor: boolean): boolean {
  // One component may be in several pairs.
  if (finding?.other !== undefined) return finding.identity === doc.markedFinding?.finding.identity
  if (finding?.instance !== undefined) return finding.instance === doc.selection.instance
  return underCursor && childCount === 0
}

async function firstFindingOf({ key: group }: ProblemRow): Promise<PlacedFinding | undefined> {
  const request = { documentId: doc.id, filter: filter.value, group, offset: 0, limit: 1 }
  return (await attempt(() => doc.api.getProblems(request)))?.items.at(0)
}

/** How many times a row has been chosen, to be shown or fixed. */
let choices = 0

async function choose(row: ProblemRow, gesture: Gesture): Promise<void> {
  choices++
  const finding = row.finding ?? (await firstFindingOf(row))
  if (!finding) return
  if (finding.instance !== undefined) doc.selection.select(finding.instance, 'problems', gesture === 'pass')
  doc.markFinding(finding)
  const target = targetOf(finding)
  doc.showInText(finding, gesture === 'open' && !target)
  if (target && gesture === 'open') await explain(doc, target)
  else if (target) setTarget(doc, target)
}

/** A click on a group opens it. If its findings lie in the model, that also shows the first of them. */
async function preview(row: ProblemRow): Promise<void> {
  if (row.group && (IN_THE_MODEL.includes(row.group.kind) || CLASH_CODES.includes(row.group.name)))
    await choose(row, 'click')
}

/** The move to the next problem. Until it is made, the row under the cursor is the one that has been fixed. */
let landing: Promise<unknown> = Promise.resolve()

async function fixAtCursor(): Promise<void> {
  await landing
  await fixAt(Math.max(0, tree.cursor))
}

async function fixAt(line: number): Promise<void> {
  const choice = ++choices
  tree.cursor = line
  const row = tree.lineAt(line)?.row
  const way: number[] = []
  for (let at = line; at >= 0; at = tree.parentLine(at)) way.unshift(tree.lineAt(at)?.index ?? 0)
  const [group = 0, index = 0] = way
  const finding = row && (row.finding ?? (await firstFindingOf(row)))
  if (!finding) return
  // There they can all be filled in at once.
  if (row.group?.kind === 'requirement' && row.group.count > 1) return showRequirements(doc, row.group.name)
  const groups = (): Promise<ProblemGroup[]> => doc.api.getProblemGroups({ documentId: doc.id, filter: filter.value })
  const before = await groups()
  if (!(await showFixes(doc, finding))) return
  landing = attempt(async () => {
    // The findings about shapes come last, and one that followed from the fixed problem would pass for the next.
    await (isData ? until(() => doc.state.audit !== null) : rechecked(doc))
    await tree.refresh()
    const after = await groups()
    // Checking takes a while, in which the user may have gone on to something else.
    if (choice !== choices || !hasFocus()) return
    await tree.reveal(stepsToNext(before, after, { group, index }))
    if (choice === choices) view.value?.enter()
  })
}

function hasFocus(): boolean {
  return document.activeElement === document.body || !!list.value?.contains(document.activeElement)
}

async function validate(): Promise<void> {
  await attempt(() => doc.api.revalidate({ documentId: doc.id }))
}

async function accept(row: ProblemRow): Promise<void> {
  const finding = row.finding ?? (await firstFindingOf(row))
  if (finding) await attempt(() => clashes.toggleAccepted(doc, finding))
}

async function mute(rule: string): Promise<void> {
  await attempt(() => doc.api.setMuted({ rule, muted: true }))
}
</script>

<template>
  <div class="problems column">
    <VerdictBanner v-if="isData"><FoldSwitch v-show="!isSearching" v-model="unfolded" /></VerdictBanner>
    <ProblemFilters
      v-show="isData || anyProblems || doc.state.muted.count > 0"
      ref="filters"
      @change="chosenFilter = $event"
      @leave="view?.enter()"
    />
    <NoteBar v-if="stopped && anyProblems" :icon="verdict.icon" tone="warning">
      {{ verdict.explanation }}
      <template #actions><button class="button" @click="validate">Validate</button></template>
    </NoteBar>
    <div ref="list" class="list fill" @quickfix.prevent="attempt(fixAtCursor)">
      <TreeView
        ref="view"
        label="Problems"
        :tree="tree"
        :is-folder="(row) => !!row.group && row.childCount > 0"
        :is-selected="isSelected"
        @choose="choose"
        @unfold="preview"
      >
        <template #default="{ row, line }"
          ><ProblemLine
            :row="row"
            @explain="choose(row, 'open')"
            @fix="attempt(() => fixAt(line))"
            @accept="accept(row)"
            @mute="mute"
        /></template>
        <template #empty>
          <EmptyState v-if="anyProblems && isFiltered" icon="filter" title="No problem matches the filters">
            <button class="link" @click="filters?.clear()">Clear the filters</button>
          </EmptyState>
          <p v-else-if="isData" class="nothing muted">
            {{ !doc.state.audit ? '' : anyProblems ? 'Nothing harmful or suspect' : 'No problems' }}
          </p>
          <EmptyState
            v-else
            :icon="verdict.icon"
            :busy="doc.state.validation === 'running'"
            :title="verdict.tone === 'success' ? 'No problems' : verdict.label"
            :style="{ '--symbol': `var(--${verdict.tone})` }"
          >
            {{ verdict.explanation }}
            <template v-if="stopped" #actions><button class="button" @click="validate">Validate</button></template>
          </EmptyState>
        </template>
      </TreeView>
    </div>
    <ReasonBar
      v-if="groupAtCursor?.impact"
      :name="groupAtCursor.name"
      :impact="groupAtCursor.impact"
      :reason="groupAtCursor.reason"
      @mute="mute"
    />
  </div>
</template>

<style scoped>
/* In a low pane, the whole of it scrolls, rather than leave the list no room. */
.problems {
  overflow: hidden auto;
}

.problems > .list {
  min-height: 72px;
}

.nothing {
  padding: 4px 12px;
}
</style>
