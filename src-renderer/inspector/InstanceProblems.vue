<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import { formatCount } from '@shared/common/wording'
import { computed, ref } from 'vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import ProblemCard from './ProblemCard.vue'
import SheetSection from './SheetSection.vue'

const { instance } = defineProps<{ instance: number }>()
const doc = useDocument()

const MAX_PER_RULE = 10
/** More cards would push the attributes out of view. */
const FIRST_CARDS = 3

interface Card {
  finding: PlacedFinding
  title: string
}

const problems = useAnswer(
  () => [instance, doc.state.revisions.problems],
  async (): Promise<{ total: number; cards: Card[] }> => {
    const about = { documentId: doc.id, filter: { instance } }
    const groups = await doc.api.getProblemGroups(about)
    const pages = await Promise.all(
      groups.map(({ key }) => doc.api.getProblems({ ...about, group: key, offset: 0, limit: MAX_PER_RULE })),
    )
    const cards = groups.flatMap(({ title }, at) => pages[at].items.map((finding) => ({ finding, title })))
    return { total: pages.reduce((sum, { total }) => sum + total, 0), cards }
  },
)

const unfolded = ref(false)
/** Its own come before those of others that it takes part in. */
const findings = computed(() =>
  (problems.value?.cards ?? []).toSorted(
    (a, b) => Number(b.finding.instance === instance) - Number(a.finding.instance === instance),
  ),
)
const shown = computed(() => (unfolded.value ? findings.value : findings.value.slice(0, FIRST_CARDS)))
</script>

<template>
  <SheetSection v-if="problems.value?.total" title="Problems" :count="problems.value.total">
    <ProblemCard
      v-for="({ finding, title }, at) in shown"
      :key="at"
      :finding="finding"
      :title="title"
      :instance="instance"
      :brief="at > 0"
    />
    <button v-if="shown.length < findings.length" class="link small more" @click="unfolded = true">
      Show {{ formatCount(findings.length - shown.length) }} more
    </button>
    <p v-else-if="shown.length < problems.value.total" class="muted small more">
      and {{ formatCount(problems.value.total - shown.length) }} more in Problems
    </p>
  </SheetSection>
</template>

<style scoped>
.more {
  margin: 0 12px;
}
</style>
