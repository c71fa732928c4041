<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import { mayHaveFixes } from '@shared/common/fixable'
import { impactOf, toneOf } from '@shared/common/impact'
import { computed } from 'vue'
import BreakableName from '../components/BreakableName.vue'
import FindingIcon from '../components/FindingIcon.vue'
import { useBackground } from '../explanation/background'
import { explain, targetOf } from '../explanation/explaining'
import FindingBackground from '../explanation/FindingBackground.vue'
import FixButton from '../fixes/FixButton.vue'
import { useDocument } from '../state/open-document'

/** `title` is that of the finding's group. A `brief` card leaves out what its explanation has too. */
const { finding, title, instance } = defineProps<{
  finding: PlacedFinding
  title: string
  instance: number
  brief: boolean
}>()
const doc = useDocument()

const MAX_RELATED = 8

const others = computed(() => (finding.related ?? []).filter((other) => other !== instance).slice(0, MAX_RELATED))
const background = useBackground(doc, () => finding)
const heading = computed(() => doc.spellRule(title))
const facts = computed(() => {
  const rule = finding.rule !== undefined && finding.rule !== title && doc.spellRule(finding.rule)
  return [rule, background.value?.part].filter(Boolean).join(' · ')
})

function show(): void {
  doc.markFinding(finding)
  doc.showInText(finding, true)
}
</script>

<template>
  <div class="problem" :style="{ '--tone': `var(--${toneOf(impactOf(finding))})` }">
    <button class="row rule" title="Show in the text" @click="show">
      <FindingIcon :impact="finding.impact" :severity="finding.severity" /><span class="heading"
        ><BreakableName :name="heading"
      /></span>
    </button>
    <p v-if="facts" class="muted facts selectable">{{ facts }}</p>
    <FindingBackground :doc="doc" :background="background" :rule="finding.rule" :brief="brief">
      <p class="selectable">{{ finding.message }}</p>
    </FindingBackground>
    <p v-if="others.length > 0" class="row related muted">
      See also
      <button
        v-for="other in others"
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
      <button v-if="targetOf(finding)" class="button compact" @click="explain(doc, targetOf(finding))">Explain</button>
    </div>
  </div>
</template>

<style scoped>
.problem {
  margin: 0 12px 4px;
  padding: 6px 9px 7px;
  border: 1px solid color-mix(in srgb, var(--tone) 25%, transparent);
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--tone) 6%, transparent);
  font-size: 12px;
  overflow-wrap: anywhere;
}

.facts {
  margin-bottom: 2px;
}

.heading {
  min-width: 0;
  text-align: left;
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
