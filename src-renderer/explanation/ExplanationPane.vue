<script setup lang="ts">
import type { ExplanationRow } from '@shared/protocol/explanations'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import FixButton from '../fixes/FixButton.vue'
import { showFixes } from '../fixes/fixing'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { useBackground } from './background'
import { findingOf, subjectOf } from './explained-finding'
import { explainedIn } from './explaining'
import ExplanationSummary from './ExplanationSummary.vue'
import PartTree from './PartTree.vue'
import SourceExcerpt from './SourceExcerpt.vue'

const { visible } = defineProps<{ visible: boolean }>()
const doc = useDocument()
const target = explainedIn(doc)
const pane = useTemplateRef('pane')
const tree = useTemplateRef('tree')

const toggled = shallowRef<Record<string, boolean>>({})
const firstOffender = shallowRef(0)
/** Null until the user moves the cursor, which starts on the blame. */
const cursorKey = shallowRef<string | null>(null)
const targetKey = computed(() => JSON.stringify(target.value))

watch(
  targetKey,
  () => {
    toggled.value = {}
    firstOffender.value = 0
    cursorKey.value = null
  },
  { flush: 'sync' },
)

const answer = useAnswer(
  () => {
    if (!visible || !target.value) return null
    const request = { target: target.value, toggled: toggled.value, firstOffender: firstOffender.value }
    return { request, about: targetKey.value, model: doc.state.revisions.model }
  },
  async ({ request, about }) => ({ about, found: await doc.api.explainRule({ documentId: doc.id, ...request }) }),
)
const explanation = computed(() => answer.value?.found ?? null)
const isStale = computed(() => answer.value?.about !== targetKey.value)

const finding = useAnswer(
  () => (visible && target.value ? { about: target.value, revision: doc.state.revisions.problems } : null),
  ({ about }) => findingOf(doc, about),
)
const violation = computed(() => (explanation.value?.verdict === 'violated' ? finding.value : null))

const background = useBackground(doc, () => explanation.value && subjectOf(explanation.value, violation.value))

function quickFix(event: Event): void {
  if (!violation.value || event.defaultPrevented) return
  event.preventDefault()
  void showFixes(doc, violation.value)
}

const cursor = computed(() => {
  const rows = explanation.value?.rows ?? []
  const key = cursorKey.value
  if (key === null)
    return Math.max(
      0,
      rows.findIndex(({ blame }) => blame === 'culprit'),
    )
  // A row that is gone leaves the cursor to what took its place, or else to the nearest row above it.
  const own = rows.findIndex((row) => `${row.key}.`.startsWith(`${key}.`))
  return own >= 0
    ? own
    : Math.max(
        0,
        rows.findLastIndex((row) => key.startsWith(`${row.key}.`)),
      )
})
const current = computed(() => explanation.value?.rows.at(cursor.value))

function toggle({ key, expanded }: ExplanationRow): void {
  cursorKey.value = key
  toggled.value = { ...toggled.value, [key]: !expanded }
}

/** The pane holds the focus until there is a tree to give it to. */
function passFocus(): void {
  if (document.activeElement === pane.value) tree.value?.focus()
}

watch(
  () => answer.value?.about,
  () => {
    passFocus()
    pane.value?.querySelector('.layout')?.scrollTo({ top: 0 })
    void tree.value?.showCursor(true)
  },
  { flush: 'post' },
)
</script>

<template>
  <div
    ref="pane"
    class="explanation"
    tabindex="-1"
    :aria-busy="isStale && !!explanation"
    @focus="passFocus"
    @quickfix="quickFix"
  >
    <EmptyState v-if="!target" icon="question" title="No violation to explain">
      Choose one in Problems, or any rule in the inspector, to see how it came out.
    </EmptyState>
    <EmptyState v-else-if="answer.error" icon="error" title="This rule could not be explained">
      {{ answer.error }}
    </EmptyState>
    <div v-else-if="explanation" class="layout">
      <ExplanationSummary
        class="summary"
        :explanation="explanation"
        :background="background"
        @turn="firstOffender = $event"
      >
        <FixButton v-if="violation" :finding="violation" />
      </ExplanationSummary>
      <SourceExcerpt
        class="source"
        :excerpt="explanation.excerpts[current?.excerpt ?? 0]"
        :is-built-in="explanation.kind === 'agreement'"
        :current="cursorKey === null ? null : (current?.span ?? null)"
      />
      <section v-if="explanation.rows.length > 0" class="evaluation">
        <h3 class="row caption">Evaluation</h3>
        <PartTree
          ref="tree"
          :rows="explanation.rows"
          :cursor="cursor"
          @move="cursorKey = $event.key"
          @toggle="toggle"
        />
      </section>
    </div>
    <EmptyState v-else-if="isStale" icon="question" busy :title="`Evaluating ${doc.spellRule(target.rule)}`" />
    <EmptyState v-else icon="question" :title="`There is nothing to show for ${doc.spellRule(target.rule)}`">
      {{
        target.instance === undefined
          ? target.message
          : `#${target.instance} is gone, or the rule no longer applies to it.`
      }}
    </EmptyState>
  </div>
</template>

<style scoped>
.explanation {
  height: 100%;
  outline: none;
  container-type: size;
}

.explanation[aria-busy='true'] {
  opacity: 0.5;
  transition: opacity 0.15s 0.2s;
}

.layout {
  display: flex;
  flex-direction: column;
  height: 100%;
  overflow: hidden auto;
}

.summary {
  flex: none;
}

.source {
  flex: none;
  max-height: max(110px, 28cqh);
}

.evaluation {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 150px;
  border-top: 1px solid var(--border);
}

h3 {
  flex: none;
  height: 28px;
  padding: 0 12px;
}

@container (min-width: 820px) {
  .layout {
    display: grid;
    grid-template: auto minmax(120px, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
  }

  .source {
    max-height: none;
  }

  .evaluation {
    grid-area: 1 / 2 / 3;
    border-top: 0;
    border-left: 1px solid var(--border);
  }
}
</style>
