<script setup lang="ts">
import type { OfferedFix } from '@shared/protocol/fixes'
import { onMounted, useId, useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import BreakableName from '../components/BreakableName.vue'
import { rowAfterKey } from '../lists/scrolling'

const { fixes, cursor } = defineProps<{ fixes: OfferedFix[]; cursor: number }>()
/** `typing` comes before the character, so that it goes to whatever is given the focus. */
const emit = defineEmits<{ move: [row: number]; accept: []; typing: [] }>()

const ROWS_IN_A_PAGE = 5
const id = useId()
const list = useTemplateRef('list')

function onKeydown(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const row = rowAfterKey(event.key, cursor, fixes.length, ROWS_IN_A_PAGE)
  if (row !== null) {
    event.preventDefault()
    emit('move', row)
    list.value?.children.item(row)?.scrollIntoView({ block: 'nearest' })
  } else if (event.key.length === 1) emit('typing')
}

const focus = (): void => list.value?.focus()
onMounted(focus)
defineExpose({ focus })
</script>

<template>
  <ul
    ref="list"
    role="listbox"
    aria-label="Fixes"
    tabindex="0"
    :aria-activedescendant="`${id}-${cursor}`"
    @keydown="onKeydown"
    @keydown.enter.prevent="emit('accept')"
  >
    <li
      v-for="({ key, title, safe, input }, row) in fixes"
      :id="`${id}-${row}`"
      :key="key"
      role="option"
      :aria-selected="row === cursor"
      @click="emit('move', row)"
      @dblclick="emit('accept')"
    >
      <AppIcon :name="input ? 'edit' : 'lightbulb'" class="muted" />
      <span class="fill"><BreakableName :name="title" /></span>
      <span v-if="safe" class="badge" title="Keeps the meaning and needs no choice">safe</span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 8px;
  overflow: auto;
  outline: none;
}

li {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 6px 8px;
  border-radius: var(--radius);
  overflow-wrap: anywhere;
  cursor: pointer;
}

li:hover {
  background: var(--hover);
}

li[aria-selected='true'] {
  background: var(--selected);
}

ul:focus li[aria-selected='true'] {
  box-shadow: inset 0 0 0 1px var(--accent);
}

li .codicon {
  margin-top: 2px;
  font-size: 14px;
}

.badge {
  color: var(--success);
}
</style>
