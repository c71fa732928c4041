<script setup lang="ts">
import type { RuleResult } from '@shared/protocol/explanations'
import AppIcon from '../components/AppIcon.vue'
import { explain } from '../explanation/explaining'
import { RULE_KINDS, VERDICTS } from '../explanation/verdicts'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import SheetSection from './SheetSection.vue'

const { instance } = defineProps<{ instance: number }>()
const doc = useDocument()

const rules = useAnswer(
  () => (doc.state.schema?.chosen ? [instance, doc.state.revisions.model] : null),
  () => doc.api.getRules({ documentId: doc.id, instance }),
)

function open({ rule, attribute, message }: RuleResult): Promise<void> {
  return explain(doc, {
    rule,
    instance,
    ...(attribute !== null && { attribute }),
    ...(message !== null && { message }),
  })
}
</script>

<template>
  <SheetSection v-if="rules.value ?? rules.error" title="Rules" :count="rules.value?.length">
    <p v-if="!rules.value?.length" class="muted">
      {{ rules.error ?? 'Its entities and types have no rules of their own.' }}
    </p>
    <button
      v-for="(result, at) in rules.value"
      :key="at"
      class="row rule"
      :class="result.verdict"
      :style="{ '--tone': `var(--${VERDICTS[result.verdict].tone})` }"
      :title="`${RULE_KINDS[result.kind]} ${doc.spellRule(result.rule)}\n${result.message ?? VERDICTS[result.verdict].meaning}`"
      @click="open(result)"
    >
      <AppIcon :name="VERDICTS[result.verdict].icon" />
      <span class="row fill name">
        <span class="truncate">{{ doc.spellRule(result.rule).split('.')[0] }}</span>
        <span class="label truncate">.{{ doc.spellRule(result.rule).split('.')[1] }}</span>
        <span v-if="result.attribute" class="truncate muted attribute">{{ result.attribute }}</span>
      </span>
      <span class="verdict">{{ result.verdict }}</span>
    </button>
  </SheetSection>
</template>

<style scoped>
p {
  padding: 0 12px;
}

.rule {
  width: 100%;
  height: 22px;
  padding: 0 12px;
  font-size: 12px;
}

.rule:hover {
  background: var(--hover);
}

.rule .codicon {
  color: var(--tone);
  font-size: 14px;
}

.name {
  gap: 0;
}

/* The label tells apart the rules of one entity, so a long name gives way first. */
.label {
  flex: none;
  max-width: 60%;
}

.attribute {
  margin-left: 6px;
}

.verdict {
  color: var(--tone);
  font-size: 11px;
}

.passed .verdict {
  color: var(--text-faint);
}
</style>
