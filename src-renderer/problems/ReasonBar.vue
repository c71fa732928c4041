<script setup lang="ts">
import { IMPACTS, toneOf, type Impact } from '@shared/common/impact'
import { codeInWords } from '@shared/common/wording'
import type { MenuGroup } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import { useDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'

/** Says why the findings of a rule or a code have their impact, and lets the user give them another. */
const { name, impact, reason = '' } = defineProps<{ name: string; impact: Impact; reason?: string }>()
defineEmits<{ mute: [name: string] }>()
const doc = useDocument()
const workspace = useWorkspace()

function choices(): MenuGroup[] {
  const chosen = workspace.settings.impacts?.[name] ?? null
  const items = [null, ...IMPACTS].map((each) => ({
    label: each ? codeInWords(each) : 'As Stepbench classes it',
    checked: each === chosen,
    run: () => doc.api.setImpact({ rule: name, impact: each }),
  }))
  return [{ title: 'In every file', isChoice: true, items }]
}
</script>

<template>
  <div class="reason-bar row" role="group" aria-label="Reason">
    <p class="fill selectable" :title="reason">
      <strong :style="{ color: `var(--${toneOf(impact)})` }">{{ codeInWords(impact) }}.</strong> {{ reason }}
      <span class="name muted">({{ doc.spellRule(name) }})</span>
    </p>
    <MenuButton :groups="choices"><button class="button compact">Treat as…</button></MenuButton>
    <button class="button compact" @click="$emit('mute', name)">Mute</button>
  </div>
</template>

<style scoped>
.reason-bar {
  flex: none;
  height: 38px;
  padding: 0 8px 0 12px;
  border-top: 1px solid var(--border);
  background: var(--surface-side);
  font-size: 12px;
}

p {
  display: -webkit-box;
  overflow: hidden;
  line-height: 16px;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.name {
  display: inline-block;
}

strong {
  font-weight: 600;
}
</style>
