<script setup lang="ts">
import { toneOf } from '@shared/common/impact'
import { counted, formatCount } from '@shared/common/wording'
import type { AuditCause } from '@shared/protocol/audit'
import { findingCount } from '@shared/protocol/audit-counts'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import SeverityIcon from '../components/SeverityIcon.vue'
import { verdictOf, whatWasLeftOut } from '../shell/verdict'
import { useDocument } from '../state/open-document'

const MAX_CAUSES = 3

const doc = useDocument()
const commands = useCommands()
const verdict = computed(() => verdictOf(doc.state))
const causes = computed(() => doc.state.audit?.causes ?? [])

/** A rule with no title has only its name, which says less than its message. */
const titleOf = ({ title, example }: AuditCause): string => (title === example.rule ? example.message : title)
</script>

<template>
  <section class="verdict-card" aria-label="Outcome of the audit" :style="{ '--tone': `var(--${verdict.tone})` }">
    <p class="row">
      <AppIcon class="symbol" :name="doc.state.audit ? verdict.icon : 'loading'" :spin="!doc.state.audit" />
      <strong>{{ verdict.label }}</strong>
    </p>
    <p class="selectable">{{ verdict.explanation }}</p>
    <ul v-if="causes.length > 0">
      <li v-for="cause in causes.slice(0, MAX_CAUSES)" :key="cause.key" class="row" :title="cause.example.message">
        <SeverityIcon :severity="toneOf(cause.impact)" />
        <span class="fill truncate">{{ titleOf(cause) }}</span>
        <span class="muted">{{ formatCount(findingCount(cause)) }}</span>
      </li>
    </ul>
    <p
      v-if="causes.length + doc.state.muted.count === 0 && doc.state.audit?.conforms === false"
      class="muted small selectable"
    >
      It breaks the letter of its schema, in ways that do no harm.
    </p>
    <p v-for="sentence in whatWasLeftOut(doc.state)" :key="sentence" class="muted small selectable">{{ sentence }}</p>
    <button class="link" @click="commands.run('view.problems')">
      {{
        causes.length > MAX_CAUSES
          ? `Show all ${counted(causes.length, 'cause')}`
          : causes.length > 0
            ? 'Show the problems'
            : 'Show what was checked'
      }}
    </button>
  </section>
</template>

<style scoped>
.verdict-card {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
  margin: 0 12px 12px;
  padding: 9px 11px 10px;
  border: 1px solid color-mix(in srgb, var(--tone) 30%, transparent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--tone) 7%, var(--surface));
}

.verdict-card .symbol {
  color: var(--tone);
  font-size: 19px;
}

strong {
  color: var(--tone);
  font-size: 16px;
  font-weight: 650;
}

li {
  height: 21px;
}

.link {
  justify-self: start;
}
</style>
