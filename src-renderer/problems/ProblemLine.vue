<script setup lang="ts">
import { mayHaveFixes } from '@shared/common/fixable'
import { formatCount } from '@shared/common/wording'
import { computed } from 'vue'
import FindingIcon from '../components/FindingIcon.vue'
import IconButton from '../components/IconButton.vue'
import { isExplainable } from '../explanation/explaining'
import { ACCEPTED, CLASH_CODES } from '../piping/clashes/clashes'
import { useDocument } from '../state/open-document'
import type { ProblemRow } from './problem-rows'

const { row } = defineProps<{ row: ProblemRow }>()
const emit = defineEmits<{ explain: []; fix: []; accept: []; mute: [name: string] }>()

const doc = useDocument()
const group = computed(() => row.group)
const finding = computed(() => row.finding)
const title = computed(() => row.group && doc.spellRule(row.group.title))
/** Several rules can share a title, so the end of the line names the rule where the title does not. */
const aside = computed(() => {
  if (!row.group) return ''
  const { name, title: own, kind, impact } = row.group
  if (kind === 'agreement') return name
  return isExplainable(kind) && name.includes('.') && name !== own ? doc.spellRule(name) : (impact ?? kind)
})
const followers = computed(() => row.group?.followers ?? row.finding?.followers?.count ?? 0)
const canExplain = computed(() =>
  row.group
    ? isExplainable(row.group.kind, row.group.name)
    : !!row.finding && isExplainable(row.finding.kind, row.finding.rule),
)
const canFix = computed(() =>
  row.group
    ? mayHaveFixes(row.group.kind, row.group.name)
    : !!row.finding && mayHaveFixes(row.finding.kind, row.finding.code),
)
/** A group of one stands for its finding. */
const code = computed(() => row.finding?.code ?? (row.childCount === 0 ? row.group?.name : undefined) ?? '')
</script>

<template>
  <template v-if="group">
    <FindingIcon :impact="group.impact" :severity="group.severity" />
    <span class="rule row" :class="{ cause: group.impact }"
      ><span class="title truncate" :title="[title, group.reason, `(${group.name})`].filter(Boolean).join('\n')">{{
        title
      }}</span>
      <span class="badge">{{ formatCount(group.count) }}</span></span
    >
    <span class="fill truncate muted" :title="group.example">{{ group.example }}</span>
  </template>
  <template v-else-if="finding">
    <span v-if="finding.instance !== undefined" class="instance-id">#{{ finding.instance }}</span>
    <span v-if="row.isFollower" class="title">{{ doc.ruleTitle(finding) }}</span>
    <span class="fill truncate" :title="finding.message">{{ finding.message }}</span>
  </template>
  <span v-if="followers > 0" class="followers small" title="Findings that follow from this, listed under it">
    causes {{ formatCount(followers) }} more
  </span>
  <span class="aside truncate muted small">{{ finding ? `Ln ${finding.line}, Col ${finding.column}` : aside }}</span>
  <span class="row tools">
    <IconButton
      v-if="group"
      class="mute"
      icon="bell-slash"
      label="Mute this rule"
      tabindex="-1"
      @click.stop="emit('mute', group.name)"
    />
    <IconButton
      :class="{ absent: !canExplain }"
      icon="question"
      label="Explain"
      tabindex="-1"
      @click.stop="emit('explain')"
    />
    <IconButton
      v-if="CLASH_CODES.includes(code)"
      :icon="code === ACCEPTED ? 'discard' : 'check'"
      :label="code === ACCEPTED ? 'No longer accept this clash' : 'Accept this clash'"
      tabindex="-1"
      @click.stop="emit('accept')"
    />
    <IconButton
      v-else
      class="bulb"
      :class="{ absent: !canFix }"
      icon="lightbulb"
      label="Quick fix"
      tabindex="-1"
      @click.stop="emit('fix')"
    />
  </span>
</template>

<style scoped>
.rule {
  flex: none;
  width: min(300px, 40%);
}

/* The message of a cause says more than a column would. */
.rule.cause {
  width: auto;
  max-width: 45%;
  margin-right: 4px;
}

.title {
  font-weight: 550;
}

.aside {
  flex: none;
  max-width: 22%;
}

.followers {
  color: var(--warning);
}

.tools {
  flex: none;
  justify-content: flex-end;
  gap: 0;
  width: 60px;
}

.tools .icon-button {
  width: 20px;
  height: 20px;
}

.list-row:is(:hover, .cursor) .tools .bulb {
  color: var(--warning);
}

.absent {
  visibility: hidden;
}

.list-row:not(:hover, .cursor) .mute {
  opacity: 0;
}
</style>
