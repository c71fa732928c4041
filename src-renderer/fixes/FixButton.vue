<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import AppIcon from '../components/AppIcon.vue'
import { useDocument } from '../state/open-document'
import { showFixes } from './fixing'

const { finding } = defineProps<{ finding: PlacedFinding }>()
const doc = useDocument()

/** The button disappears with its problem, so the focus moves to its pane, where the shortcut finds the next. */
async function fix({ currentTarget }: Event): Promise<void> {
  const around = (currentTarget as Element).closest<HTMLElement>('[data-pane]')
  if (!(await showFixes(doc, finding)) || !around) return
  if (!around.hasAttribute('tabindex')) around.tabIndex = -1
  around.focus()
}
</script>

<template>
  <button class="button compact" @click="fix" @quickfix.prevent="fix"><AppIcon name="lightbulb" />Fix…</button>
</template>

<style scoped>
.button {
  gap: 4px;
  padding-left: 6px;
}

.button .codicon {
  color: var(--warning);
  font-size: 14px;
}
</style>
