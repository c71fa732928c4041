<script setup lang="ts">
import type { FindingFacts } from '@shared/common/finding'
import { toneOf, type Impact } from '@shared/common/impact'
import AppIcon from './AppIcon.vue'
import SeverityIcon from './SeverityIcon.vue'

/** A finding of a data file is shown by its impact. One of an EXPRESS text has only a severity. */
defineProps<Pick<FindingFacts, 'impact' | 'severity'>>()

const QUIET_ICONS: Partial<Record<Impact, string>> = { formal: 'law', erratum: 'book' }
</script>

<template>
  <AppIcon
    v-if="impact"
    :name="QUIET_ICONS[impact] ?? toneOf(impact)"
    :style="{ color: `var(--${QUIET_ICONS[impact] ? 'text-muted' : toneOf(impact)})` }"
    role="img"
    :aria-label="impact"
    aria-hidden="false"
  />
  <SeverityIcon v-else :severity="severity" />
</template>
