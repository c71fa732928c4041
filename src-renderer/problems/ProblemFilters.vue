<script setup lang="ts">
import type { FindingKind } from '@shared/common/finding'
import { IMPACTS, toneOf, type Impact } from '@shared/common/impact'
import { formatCount } from '@shared/common/wording'
import type { ProblemFilter } from '@shared/protocol/requests'
import { reactive, ref, watchEffect } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import IconButton from '../components/IconButton.vue'
import MenuButton from '../components/MenuButton.vue'
import SearchField from '../components/SearchField.vue'
import SeverityIcon from '../components/SeverityIcon.vue'
import { useDocument } from '../state/open-document'
import { useTypedText } from '../state/typed-text'
import { useWorkspace } from '../state/workspace'
import { REPORT_COMMANDS } from './report-commands'

const emit = defineEmits<{ change: [filter: ProblemFilter]; leave: [] }>()

const KINDS: Record<FindingKind, string> = {
  syntax: 'Syntax',
  schema: 'Schema',
  structure: 'Structure',
  where: 'WHERE rules',
  global: 'Global rules',
  unique: 'UNIQUE',
  inverse: 'INVERSE',
  unevaluated: 'Not evaluated',
  geometry: 'Geometry',
  assembly: 'Assemblies',
  property: 'Stated properties',
  pmi: 'PMI',
  piping: 'Piping',
  agreement: 'IFC agreements',
  requirement: 'Requirements',
}

const doc = useDocument()
const workspace = useWorkspace()
const commands = useCommands()
/** The milder findings of a data file are folded away, and have a switch of their own beside the verdict. */
const switches: [Impact, string][] =
  doc.state.language === 'express'
    ? [
        ['harmful', 'errors'],
        ['suspect', 'warnings'],
        ['note', 'notes'],
      ]
    : [
        ['harmful', 'harmful findings'],
        ['suspect', 'suspect findings'],
      ]
const text = ref('')
const typed = useTypedText(text)
const kind = ref('')
const hidden = reactive(new Set<Impact>())
const selectionOnly = ref(false)
const byCause = ref(true)
/** As of the last verdict, so that the button stays while the file is checked again. */
const hasPiping = ref(false)
watchEffect(() => {
  const { audit } = doc.state
  if (audit) hasPiping.value = audit.checks.some(({ name, applies }) => name === 'piping' && applies)
})

watchEffect(() => {
  const filter: ProblemFilter = { byCause: byCause.value }
  if (typed.value) filter.text = typed.value
  if (kind.value) filter.kinds = [kind.value]
  if (hidden.size > 0) filter.impacts = IMPACTS.filter((each) => !hidden.has(each))
  if (selectionOnly.value && doc.selection.instance !== null) filter.instance = doc.selection.instance
  emit('change', filter)
})

function clear(): void {
  text.value = kind.value = ''
  selectionOnly.value = false
  hidden.clear()
}

defineExpose({ clear })
</script>

<template>
  <div class="list-tools row">
    <SearchField
      v-model="text"
      class="text"
      icon="filter"
      label="Filter by rule, message or #id"
      @leave="emit('leave')"
    />
    <select v-model="kind" class="field" aria-label="Kind of problem">
      <option value="">All kinds</option>
      <option v-for="(label, value) in KINDS" :key="value" :value="value">{{ label }}</option>
    </select>
    <button
      v-if="doc.state.muted.count > 0"
      class="severity row muted"
      title="Show the muted rules"
      @click="commands.run('rules.muted')"
    >
      <AppIcon name="bell-slash" />{{ formatCount(doc.state.muted.count) }} muted
    </button>
    <button
      v-for="[impact, plural] in switches"
      :key="impact"
      class="severity row"
      :class="{ none: doc.state.impactCounts[impact] === 0 }"
      :title="`Show ${plural}`"
      :aria-label="`Show ${plural}: ${formatCount(doc.state.impactCounts[impact])}`"
      :aria-pressed="!hidden.has(impact)"
      @click="hidden.delete(impact) || hidden.add(impact)"
    >
      <SeverityIcon :severity="toneOf(impact)" />{{ formatCount(doc.state.impactCounts[impact]) }}
    </button>
    <IconButton
      v-if="doc.state.language === 'part21'"
      icon="wand"
      :label="commands.tooltipOf('fix.safe')"
      @click="commands.run('fix.safe')"
    />
    <IconButton
      v-if="doc.state.language === 'part21'"
      icon="list-tree"
      label="Group under causes"
      :pressed="byCause"
      @click="byCause = !byCause"
    />
    <IconButton
      v-if="doc.state.language === 'part21'"
      icon="target"
      label="Only the selected instance"
      :pressed="selectionOnly"
      @click="selectionOnly = !selectionOnly"
    />
    <IconButton
      v-if="hasPiping"
      icon="combine"
      label="Look for clashes"
      :pressed="workspace.settings.clearance !== undefined"
      @click="commands.run(workspace.settings.clearance === undefined ? 'clashes.find' : 'clashes.stop')"
    />
    <IconButton
      v-if="doc.state.language === 'part21'"
      icon="settings"
      label="Set the sewing tolerance"
      @click="commands.run('check.sewing')"
    />
    <MenuButton v-if="doc.state.language === 'part21'" :groups="() => [commands.menuOf(REPORT_COMMANDS)]">
      <IconButton icon="export" label="Export a report" />
    </MenuButton>
  </div>
</template>

<style scoped>
.list-tools {
  flex-wrap: wrap;
}

.text {
  flex: 1 1 60px;
  max-width: 300px;
}

select {
  flex: 1 1 50px;
  width: 50px;
  max-width: max-content;
  height: 26px;
  margin-right: auto;
  padding: 0 4px;
  border-color: var(--border);
  font-size: 12.5px;
}

.severity {
  flex: none;
  gap: 4px;
  height: 24px;
  padding: 0 8px 0 6px;
  border-radius: var(--radius);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

.severity .codicon {
  font-size: 14px;
}

.severity.none .codicon {
  filter: grayscale(1);
}

.severity[aria-pressed='true'] {
  background: var(--hover);
}

.severity[aria-pressed='false'] {
  opacity: 0.55;
  text-decoration: line-through;
}
</style>
