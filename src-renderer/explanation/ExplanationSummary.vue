<script setup lang="ts">
import type { Background } from '@shared/protocol/background'
import type { Explanation } from '@shared/protocol/explanations'
import { computed } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import BreakableName from '../components/BreakableName.vue'
import InstanceLink from '../inspector/InstanceLink.vue'
import { useDocument } from '../state/open-document'
import FindingBackground from './FindingBackground.vue'
import OffenderList from './OffenderList.vue'
import { RULE_KINDS, VERDICTS } from './verdicts'

/** The slot is for what can be done about it. */
const { explanation } = defineProps<{ explanation: Explanation; background: Background | null }>()
const emit = defineEmits<{ turn: [offset: number] }>()
const doc = useDocument()
const OTHERS: Partial<Record<Explanation['kind'], string>> = {
  unique: 'Same values',
  inverse: 'Users',
  agreement: 'Involved',
}
const look = computed(() => VERDICTS[explanation.verdict])
</script>

<template>
  <header :style="{ '--tone': `var(--${look.tone})` }">
    <h2 class="row">
      <AppIcon :name="look.icon" />
      <span class="fill selectable"><BreakableName :name="doc.spellRule(explanation.rule)" /></span>
      <span class="badge verdict" role="status">{{ explanation.verdict }}</span>
    </h2>
    <p class="row subject">
      <span class="muted kind"
        >{{ RULE_KINDS[explanation.kind] }} {{ explanation.attribute ? `on ${explanation.attribute}` : '' }} of
        {{ explanation.subject ? '' : 'the whole file' }}</span
      >
      <InstanceLink v-if="explanation.subject" :instance="explanation.subject" />
    </p>
    <p v-if="background?.part" class="part selectable">{{ background.part }}</p>
    <FindingBackground class="about" :doc="doc" :background="background" :rule="explanation.rule">
      <p class="message selectable">{{ explanation.message ?? look.meaning }}</p>
    </FindingBackground>
    <div class="row actions"><slot /></div>
    <OffenderList
      v-if="explanation.offenders.total > 0"
      :title="OTHERS[explanation.kind] ?? 'Offenders'"
      :page="explanation.offenders"
      @turn="emit('turn', $event)"
    />
  </header>
</template>

<style scoped>
header {
  padding: 10px 12px;
  border-bottom: 1px solid var(--border);
  font-size: 12.5px;
}

h2 {
  font-size: 14px;
  font-weight: 600;
  line-height: 1.35;
}

h2 .codicon {
  color: var(--tone);
}

.verdict {
  background: color-mix(in srgb, var(--tone) 13%, transparent);
  color: var(--tone);
}

.subject {
  gap: 4px;
  margin-top: 2px;
  font-size: 12px;
}

.subject > * {
  min-width: 0;
}

.part {
  font-size: 12px;
  overflow-wrap: anywhere;
}

.kind {
  flex: none;
}

.about {
  margin-top: 8px;
}

.message {
  padding: 6px 9px;
  border-left: 3px solid var(--tone);
  border-radius: 0 var(--radius) var(--radius) 0;
  background: color-mix(in srgb, var(--tone) 7%, transparent);
  overflow-wrap: anywhere;
}

.actions {
  flex-wrap: wrap;
  margin-top: 8px;
}

.actions:empty {
  display: none;
}
</style>
