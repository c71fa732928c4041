<script setup lang="ts">
import { figureText, lacksDensity, totalsNotes } from '@shared/protocol/part-wording'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { partsRevision } from './parts-revision'

const doc = useDocument()
const commands = useCommands()
const answer = useAnswer(
  () => partsRevision(doc),
  () => doc.api.getPartsTotals({ documentId: doc.id }),
)
const totals = computed(() => answer.value)
/** The summary says what is wrong with the file as a whole, and the link that no density is given. */
const cautions = computed(() => {
  const all = totals.value
  return all ? totalsNotes({ ...all, notInMass: all.mass === null ? [] : all.notInMass, notes: [] }) : []
})
</script>

<template>
  <template v-if="totals && totals.pieces > 0">
    <dt>Weight</dt>
    <dd class="selectable">
      <span class="weight"
        >{{ totals.mass === null ? 'Not known' : figureText('mass', totals.mass)
        }}{{ totals.assumed.length ? ', assumed' : '' }}</span
      >
      <button
        v-if="lacksDensity(totals) || totals.assumed.length > 0"
        class="link"
        @click="commands.run('parts.density')"
      >
        {{ lacksDensity(totals) ? 'Choose a material…' : 'Change…' }}
      </button>
    </dd>
    <template v-if="totals.volume !== null">
      <dt>Volume</dt>
      <dd class="selectable">{{ figureText('volume', totals.volume) }}</dd>
    </template>
    <dd v-if="cautions.length > 0" class="caution small selectable">{{ cautions.join(' ') }}</dd>
  </template>
  <template v-else-if="!totals && (answer.error || partsRevision(doc))">
    <dt>Weight</dt>
    <dd class="muted">
      {{ answer.error ?? 'Measuring…' }}
      <progress v-if="doc.state.measuring" :value="doc.state.measuring" aria-label="Parts measured" />
    </dd>
  </template>
</template>

<style scoped>
progress {
  width: 64px;
}

.weight {
  margin-right: 8px;
}
</style>
