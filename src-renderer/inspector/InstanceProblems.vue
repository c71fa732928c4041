<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import { mayHaveFixes } from '@shared/common/fixable'
import { impactOf, toneOf } from '@shared/common/impact'
import { formatCount } from '@shared/common/wording'
import { computed, ref } from 'vue'
import FindingIcon from '../components/FindingIcon.vue'
import { explain, targetOf } from '../explanation/explaining'
import FixButton from '../fixes/FixButton.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import SheetSection from './SheetSection.vue'

const { instance } = defineProps<{ instance: number }>()
const doc = useDocument()

const MAX_PER_RULE = 10
const MAX_RELATED = 8
/** More cards would push the attributes out of view. */
const FIRST_CARDS = 3

const othersIn = ({ related = [] }: PlacedFinding): number[] =>
  related.filter((other) => other !== instance).slice(0, MAX_RELATED)

const problems = useAnswer(
  () => [instance, doc.state.revisions.problems],
  async (): Promise<{ total: number; findings: PlacedFinding[] }> => {
    const about = { documentId: doc.id, filter: { instance } }
    const groups = await doc.api.getProblemGroups(about)
    const pages = await Promise.all(
      groups.map(({ key }) => doc.api.getProblems({ ...about, group: key, offset: 0, limit: MAX_PER_RULE })),
    )
    return { total: pages.reduce((sum, { total }) => sum + total, 0), findings: pages.flatMap(({ items }) => items) }
  },
)

function show(finding: PlacedFinding): void {
  doc.markFinding(finding)
  doc.showInText(finding, true)
}

const unfolded = ref(false)
/** Its own come before those of others that it takes part in. */
const findings = computed(() =>
  (problems.value?.findings ?? []).toSorted(
    (a, b) => Number(b.instance === instance) - Number(a.instance === instance),
  ),
)
const shown = computed(() => (unfolded.value ? findings.value : findings.value.slice(0, FIRST_CARDS)))
</script>

<template>
  <SheetSection v-if="problems.value?.total" title="Problems" :count="problems.value.total">
    <div
      v-for="(finding, at) in shown"
      :key="at"
      class="problem"
      :style="{ '--tone': `var(--${toneOf(impactOf(finding))})` }"
    >
      <button class="row rule" title="Show in the text" @click="show(finding)">
        <FindingIcon :impact="finding.impact" :severity="finding.severity" /><span class="truncate">{{
          doc.ruleTitle(finding)
        }}</span>
      </button>
      <p class="selectable">{{ finding.message }}</p>
      <p v-if="othersIn(finding).length > 0" class="row related muted">
        See also
        <button
          v-for="other in othersIn(finding)"
          :key="other"
          class="link instance-id"
          role="link"
          @click="doc.selection.select(other, 'link')"
        >
          #{{ other }}
        </button>
      </p>
      <p v-if="finding.cause" class="row related muted">
        Follows from {{ doc.ruleTitle(finding.cause) }}
        <template v-if="finding.cause.instance !== undefined">
          of
          <button class="link instance-id" role="link" @click="doc.selection.select(finding.cause.instance, 'link')">
            #{{ finding.cause.instance }}
          </button>
        </template>
      </p>
      <div class="row actions">
        <FixButton v-if="mayHaveFixes(finding.kind, finding.code)" :finding="finding" />
        <button v-if="targetOf(finding)" class="button compact" @click="explain(doc, targetOf(finding))">
          Explain
        </button>
      </div>
    </div>
    <button v-if="shown.length < findings.length" class="link small more" @click="unfolded = true">
      Show {{ formatCount(findings.length - shown.length) }} more
    </button>
    <p v-else-if="shown.length < problems.value.total" class="muted small more">
      and {{ formatCount(problems.value.total - shown.length) }} more in Problems
    </p>
  </SheetSection>
</template>

<style scoped>
.problem {
  margin: 0 12px 4px;
  padding: 6px 9px 7px;
  border: 1px solid color-mix(in srgb, var(--tone) 25%, transparent);
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--tone) 6%, transparent);
  font-size: 12px;
}

.more {
  margin: 0 12px;
}

.related {
  flex-wrap: wrap;
  gap: 0 6px;
  margin-top: 3px;
}

.actions {
  flex-wrap: wrap;
  margin-top: 6px;
}

.actions:empty {
  display: none;
}

.rule {
  max-width: 100%;
  margin-bottom: 2px;
  font-weight: 600;
}

.rule .codicon {
  font-size: 14px;
}
</style>
