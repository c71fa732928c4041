<script setup lang="ts">
import { counted, formatCount } from '@shared/common/wording'
import type { CoordinateUnit } from '@shared/protocol/length-unit'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import { formatSize } from '../components/format'
import { fileNameOf } from '../components/paths'
import { schemaTitle } from '../schemas/schema-wording'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'
import { conformanceOf, verdictOf, whatWasLeftOut } from './verdict'

const { doc } = defineProps<{ doc: OpenDocument }>()
const commands = useCommands()
const appearance = useAppearance()
const state = computed(() => doc.state)

const verdict = computed(() => verdictOf(state.value))
const conformance = computed(() => conformanceOf(state.value))
const ruleFiles = computed(() => state.value.ruleFiles.map(({ path }) => fileNameOf(path)))
/** What the two counts are of. */
const nouns = computed(() => (state.value.language === 'express' ? ['errors', 'warnings'] : ['harmful', 'suspect']))

function unitLabel({ declared, used, reason }: CoordinateUnit): string {
  if (reason === 'declared') return used
  return reason === 'contradicted' ? `${used}, not ${declared ?? ''}` : `${used} (${reason})`
}
</script>

<template>
  <template v-if="doc.browsable">
    <button
      class="item verdict"
      :title="[verdict.explanation, ...whatWasLeftOut(state)].join('\n')"
      :style="{ color: `var(--${verdict.tone})` }"
      @click="commands.run('view.problems')"
    >
      <AppIcon :name="verdict.icon" /><span role="status">{{ verdict.label }}</span>
    </button>
    <span v-if="conformance && appearance.layout !== 'review'" class="item" :title="conformance.explanation">{{
      conformance.label
    }}</span>
    <button class="item" title="Show Problems" @click="commands.run('view.problems')">
      <AppIcon name="error" />{{ formatCount(state.impactCounts.harmful) }}<span class="unseen">{{ nouns[0] }},</span>
      <AppIcon name="warning" />{{ formatCount(state.impactCounts.suspect) }}<span class="unseen">{{ nouns[1] }}</span>
    </button>
    <button v-if="state.muted.count > 0" class="item" title="Unmute…" @click="commands.run('rules.muted')">
      <AppIcon name="bell-slash" />{{ formatCount(state.muted.count) }} muted
    </button>
  </template>
  <button
    v-if="state.schema"
    class="item"
    :title="`${state.schema.explanation}\nClick to change the schema.`"
    @click="commands.run('schemas.choose')"
  >
    <AppIcon name="book" />
    <span class="truncate">{{ state.schema.chosen ? schemaTitle(state.schema.chosen) : 'No schema' }}</span>
  </button>
  <button
    v-if="ruleFiles.length > 0"
    class="item"
    :title="`Project rules: ${ruleFiles.join(', ')}\nClick to open, add or remove one.`"
    @click="commands.run('rules.files')"
  >
    <AppIcon name="law" />
    <span class="truncate">{{ ruleFiles.length === 1 ? ruleFiles[0] : counted(ruleFiles.length, 'rules file') }}</span>
  </button>
  <span v-for="task in state.tasks" :key="task.kind" class="item">
    <progress v-if="task.fraction !== null" :value="task.fraction" :aria-label="task.label" />
    <AppIcon v-else name="loading" spin />
    <span v-if="task.label !== verdict.label" class="truncate">{{ task.label }}</span>
  </span>
  <button v-if="state.tasks.length > 0" class="item" @click="commands.run('check.cancel')">
    <AppIcon name="stop-circle" />Cancel
  </button>
  <span class="fill" />
  <template v-if="doc.browsable">
    <span v-if="appearance.isShown('text')" class="item"
      >Ln {{ doc.cursor.value.line }}, Col {{ doc.cursor.value.column }}</span
    >
    <button
      v-if="state.language === 'part21'"
      class="item"
      title="Show the file summary"
      @click="commands.run('go.summary')"
    >
      {{ counted(state.instances, 'instance') }}
    </button>
    <button
      v-if="state.unit"
      class="item"
      :style="{ color: state.unit.reason === 'contradicted' ? 'var(--warning)' : undefined }"
      :title="`${state.unit.note ?? 'Length unit.'}\nClick to choose another.`"
      @click="commands.run('file.unit')"
    >
      <AppIcon name="symbol-ruler" />{{ unitLabel(state.unit) }}
    </button>
    <span class="item" title="Size">{{ formatSize(state.byteLength) }}</span>
    <button class="item" title="Reopen with encoding…" @click="commands.run('file.encoding')">
      {{ state.encoding.toUpperCase() }}
    </button>
    <span class="item">{{ state.language === 'express' ? 'EXPRESS' : 'Part 21' }}</span>
  </template>
</template>

<style scoped>
.verdict {
  font-weight: 600;
}
</style>
