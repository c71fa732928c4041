<script setup lang="ts">
import type { ExplanationRow } from '@shared/protocol/explanations'
import { nextTick, useId, useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { rowAfterKey } from '../lists/scrolling'
import { useDocument } from '../state/open-document'
import CodeText from './CodeText.vue'
import PartValue from './PartValue.vue'

// Not a TreeView: these rows wrap, as the expressions of published rules must.
const { rows, cursor } = defineProps<{ rows: ExplanationRow[]; cursor: number }>()
const emit = defineEmits<{ move: [row: ExplanationRow]; toggle: [row: ExplanationRow] }>()
const doc = useDocument()
const id = useId()
const list = useTemplateRef('list')

const ROWS_PER_PAGE = 10

async function showCursor(centre = false): Promise<void> {
  await nextTick()
  const row = list.value?.querySelector<HTMLElement>('[aria-selected=true]')
  if (!list.value || !row) return
  if (centre) list.value.scrollTop = row.offsetTop - (list.value.clientHeight - row.offsetHeight) / 2
  else row.scrollIntoView({ block: 'nearest' })
}

function moveTo(line: number): void {
  if (line < 0 || line >= rows.length) return
  emit('move', rows[line])
  void showCursor()
}

function toggle(row: ExplanationRow): void {
  if (row.expanded !== null) emit('toggle', row)
}

function onClick(row: ExplanationRow): void {
  emit('move', row)
  if (row.role === 'body' || row.role === 'gap' || row.role === 'contents') toggle(row)
}

function onKeydown(event: KeyboardEvent): void {
  const row = rows.at(cursor)
  if (!row || event.altKey || event.ctrlKey || event.metaKey) return
  const line = rowAfterKey(event.key, cursor, rows.length, ROWS_PER_PAGE)
  if (line !== null) moveTo(line)
  else if (event.key === (row.expanded ? 'ArrowLeft' : 'ArrowRight')) toggle(row)
  else if (event.key === 'ArrowRight') moveTo(cursor + 1)
  else if (event.key === 'ArrowLeft') moveTo(rows.slice(0, cursor).findLastIndex(({ depth }) => depth < row.depth))
  else if (event.key === 'Enter' && row.value?.kind === 'instance') doc.selection.select(row.value.instance.id, 'link')
  else if (event.key === 'Enter' || event.key === ' ') toggle(row)
  else return
  event.preventDefault()
}

// In a low pane, scrolling to the tree would hide the summary, which is to be read first.
defineExpose({ showCursor, focus: () => list.value?.focus({ preventScroll: true }) })
</script>

<template>
  <div
    ref="list"
    class="parts"
    role="tree"
    aria-label="Evaluation"
    tabindex="0"
    :aria-activedescendant="`${id}-${cursor}`"
    @keydown="onKeydown"
  >
    <div
      v-for="(row, line) in rows"
      :id="`${id}-${line}`"
      :key="row.key"
      role="treeitem"
      class="part"
      :class="[row.role, row.blame]"
      :style="{ '--depth': row.depth }"
      :aria-level="row.depth + 1"
      :aria-expanded="row.expanded ?? undefined"
      :aria-selected="line === cursor"
      :aria-description="row.blame === 'culprit' ? 'This made the rule FALSE' : undefined"
      @click="onClick(row)"
    >
      <span class="twisty" @click.stop="toggle(row)">
        <AppIcon v-if="row.expanded !== null" :name="row.expanded ? 'chevron-down' : 'chevron-right'" />
      </span>
      <CodeText class="text" :tokens="row.tokens" />
      <span v-if="row.value" class="value"><PartValue :value="row.value" :is-blamed="row.blame !== null" /></span>
      <span v-else-if="row.role === 'body' && row.expanded === false" class="value link small">
        <AppIcon name="debug-step-into" />Step into
      </span>
    </div>
  </div>
</template>

<style scoped>
.parts {
  position: relative;
  padding-bottom: 8px;
  overflow: hidden auto;
  outline: none;
}

.part {
  --indent: min(var(--depth) * 10px, 40%);
  display: flex;
  align-items: flex-start;
  padding: 2px 12px 2px calc(6px + var(--indent));
  background-image: repeating-linear-gradient(to right, var(--border) 0 1px, transparent 1px 10px);
  background-position: 13px 0;
  background-size: var(--indent) 100%;
  background-repeat: no-repeat;
  line-height: 18px;
  cursor: pointer;
}

.part:hover {
  background-color: var(--hover);
}

.part[aria-selected='true'] {
  background-color: var(--selected-soft);
}

.part.culprit {
  background-color: color-mix(in srgb, var(--error) 10%, transparent);
  box-shadow: inset 3px 0 var(--error);
}

.parts:focus [aria-selected='true'] {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}

.twisty {
  display: grid;
  flex: none;
  align-items: center;
  width: 17px;
  height: 18px;
  color: var(--text-muted);
}

.part .codicon {
  font-size: 14px;
}

.text {
  display: -webkit-box;
  flex: 1;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.member .text {
  flex: none;
}

.member .text::after {
  color: var(--text-muted);
  content: ' =';
}

.member .value {
  flex: 1;
  min-width: 0;
  max-width: none;
  margin-left: 7px;
}

.culprit .text {
  -webkit-line-clamp: 5;
}

:is(.gap, .contents) .text {
  color: var(--text-muted);
  font-family: var(--font-ui);
  font-style: italic;
}

.value {
  display: flex;
  flex: none;
  gap: 3px;
  align-items: center;
  max-width: 50%;
  margin-left: 10px;
  font-size: 12px;
}

.value :deep(.instance-link) {
  min-width: 0;
  padding-block: 0;
}
</style>
