<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { RequirementResult } from '@shared/protocol/requirements'
import { computed, ref, useTemplateRef, watch } from 'vue'
import PageStepper from '../components/PageStepper.vue'
import { fileNameOf } from '../components/paths'
import { showElements } from '../elements/show-elements'
import InstanceLink from '../inspector/InstanceLink.vue'
import { useAnswer } from '../state/answer'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { fillFacet } from './fill-facet'
import OutcomeIcon from './OutcomeIcon.vue'

const { specification, visible } = defineProps<{ specification: RequirementResult; visible: boolean }>()

const PAGE = 100
const DEMANDS = { required: 'The model must hold at least one.', optional: '', prohibited: 'The model must hold none.' }

const doc = useDocument()
const { attempt } = useNotices()
const sheet = useTemplateRef('sheet')
const about = { documentId: doc.id, rule: specification.rule }
const short = computed(() => specification.failed + specification.unchecked)
const wantsPassing = ref(false)
const passing = computed(() => wantsPassing.value || short.value === 0)
const offset = ref(0)
watch([passing, short], () => (offset.value = 0))

const page = useAnswer(
  () => (visible ? { passing: passing.value, offset: offset.value, model: doc.state.revisions.model } : null),
  ({ passing, offset }) => doc.api.getRequirementRows({ ...about, passing, offset, limit: PAGE }),
)

async function fill(facet: number): Promise<void> {
  const ids = await doc.inTurn(() => doc.api.getFailingInstances({ ...about, facet }))
  await fillFacet(doc, ids, specification.facets[facet])
  // The button goes once nothing fails.
  sheet.value?.focus()
}

async function showInTable(): Promise<void> {
  const ids = await doc.inTurn(() => doc.api.getFailingInstances(about))
  const fields = specification.facets.flatMap(({ field }) => field ?? [])
  showElements(doc, { title: specification.name, ids, fields })
}
</script>

<template>
  <section ref="sheet" class="sheet" :aria-label="specification.name" tabindex="0">
    <p class="selectable" :title="`${fileNameOf(specification.file)}, line ${specification.line}`">
      Applies to {{ specification.appliesTo }}. {{ DEMANDS[specification.cardinality] }}
    </p>
    <p
      v-for="remark in [specification.description, specification.instructions].filter(Boolean)"
      :key="remark"
      class="muted selectable"
    >
      {{ remark }}
    </p>
    <p v-if="specification.applicable === 0" class="facet">
      <OutcomeIcon :outcome="specification.result" />The model holds none.
    </p>
    <ul>
      <li
        v-for="({ asks, instructions, failed, field, cardinality }, at) in specification.facets"
        :key="at"
        class="facet"
      >
        <OutcomeIcon
          v-if="specification.applicable > 0"
          :outcome="failed > 0 ? 'fail' : specification.unchecked > 0 ? 'unchecked' : 'pass'"
        />
        <p class="fill selectable">
          {{ asks }}. <span class="muted">{{ instructions }}</span>
        </p>
        <button v-if="failed > 0 && field" class="button compact" :title="asks" @click="attempt(() => fill(at))">
          {{ cardinality === 'prohibited' ? 'Remove from' : 'Fill in for' }} {{ formatCount(failed) }}…
        </button>
        <span v-else-if="failed > 0" class="muted">{{ formatCount(failed) }} failed</span>
      </li>
    </ul>
    <div v-if="specification.applicable + short > 0" class="row choice">
      <button class="button compact" :aria-pressed="!passing" :disabled="short === 0" @click="wantsPassing = false">
        {{ specification.unchecked > 0 ? 'Failed or not checked' : 'Failed' }} {{ formatCount(short) }}
      </button>
      <button
        class="button compact"
        :aria-pressed="passing"
        :disabled="specification.passed === 0"
        @click="wantsPassing = true"
      >
        Passed {{ formatCount(specification.passed) }}
      </button>
      <span class="fill" />
      <button v-if="specification.failed > 0" class="button compact" @click="attempt(showInTable)">
        Edit the failed in a table
      </button>
    </div>
    <p v-if="page.error" role="alert">{{ page.error }}</p>
    <template v-else-if="page.value">
      <ul :aria-label="passing ? 'Passed' : 'Failed'">
        <li
          v-for="{ instance, faults } in page.value.rows"
          :key="instance.id"
          class="instance"
          :class="{ chosen: instance.id === doc.selection.instance }"
        >
          <InstanceLink :instance="instance" />
          <span v-if="faults" class="selectable">{{ faults }}</span>
        </li>
      </ul>
      <PageStepper v-model="offset" :total="page.value.total" :size="PAGE" />
    </template>
  </section>
</template>

<style scoped>
.sheet {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 6px 12px;
  overflow: hidden auto;
  border-left: 1px solid var(--border);
  font-size: 12.5px;
  overflow-wrap: anywhere;
}

.facet {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 1px 0;
}

.choice [aria-pressed='true'] {
  background: var(--selected);
}

.instance {
  padding: 2px 4px;
  border-top: 1px solid var(--border);
}

.chosen {
  background: var(--selected-soft);
}
</style>
