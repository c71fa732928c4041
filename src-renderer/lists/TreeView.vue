<script setup lang="ts" generic="Row extends LazyRow">
import { mergeProps, useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import type { LazyRow } from './branch'
import type { LazyTree } from './lazy-tree'
import VirtualList from './VirtualList.vue'

/** `pass`: reached with an arrow key. `click`: clicked. `open`: Enter or a double click. */
export type Gesture = 'pass' | 'click' | 'open'
export type MenuPlace = Pick<MouseEvent, 'clientX' | 'clientY'>

const props = defineProps<{
  tree: LazyTree<Row>
  label: string
  isSelected?: (row: Row, underCursor: boolean, line: number) => boolean
  /** True for a row that stands for nothing but its children, so that a click anywhere on it expands it. */
  isFolder?: (row: Row) => boolean
  flat?: boolean
}>()
const emit = defineEmits<{
  choose: [row: Row, gesture: Gesture]
  unfold: [row: Row]
  menu: [line: number, place: MenuPlace]
}>()
defineSlots<{ default(props: { row: Row; line: number }): unknown; empty(): unknown }>()

const RIGHT_BUTTON = 2

const list = useTemplateRef('list')

async function moveTo(line: number, gesture: Gesture): Promise<void> {
  const { tree } = props
  tree.cursor = line
  if (!tree.lineAt(line)?.row) await tree.load()
  const row = tree.lineAt(line)?.row
  if (!row || tree.cursor !== line) return
  const isFolder = props.isFolder?.(row) ?? false
  if (isFolder && gesture !== 'pass' && !tree.lineAt(line)?.expanded) emit('unfold', row)
  if (isFolder ? gesture !== 'pass' : gesture === 'open') tree.toggle(line)
  if (!isFolder) emit('choose', row, gesture)
}

function onClick(line: number, event: MouseEvent): void {
  const row = props.tree.lineAt(line)?.row
  if (event.detail < 2) void moveTo(line, 'click')
  else if (row && !props.isFolder?.(row)) void moveTo(line, 'open')
}

function stepTo(line: number): void {
  if (line < 0 || line >= props.tree.lineCount) return
  void moveTo(line, 'pass')
  void list.value?.scrollTo(line)
}

function onKeydown(event: KeyboardEvent): void {
  const { tree } = props
  const { cursor } = tree
  const expanded = tree.lineAt(cursor)?.expanded
  if (expanded === undefined || event.altKey || event.ctrlKey || event.metaKey) return
  if (event.key === (expanded ? 'ArrowLeft' : 'ArrowRight')) tree.toggle(cursor)
  else if (event.key === 'ArrowRight') stepTo(cursor + 1)
  else if (event.key === 'ArrowLeft') stepTo(tree.parentLine(cursor))
  else if (event.key === 'Enter') void moveTo(cursor, 'open')
  else if (event.key === ' ') void moveTo(cursor, 'click')
  else return
  event.preventDefault()
}

/** The browser would put the menu in the middle of the list. */
function onMenuKey({ button, target }: MouseEvent): void {
  const box = button !== RIGHT_BUTTON && (target as Element).querySelector('.cursor')?.getBoundingClientRect()
  if (box) emit('menu', props.tree.cursor, { clientX: box.left + box.width / 2, clientY: box.bottom })
}

function attributesOf(line: number): Record<string, unknown> {
  const shown = props.tree.lineAt(line)
  if (!shown) return {}
  const { row, depth, expanded, index, siblings } = shown
  return {
    'aria-level': depth + 1,
    'aria-posinset': index + 1,
    'aria-setsize': siblings,
    'aria-expanded': row?.childCount ? expanded : undefined,
    'aria-selected': row && props.isSelected?.(row, line === props.tree.cursor, line),
    style: { '--depth': depth },
  }
}

/** As a list of none or one, so that the template can name it. */
function loadedAt(line: number): { row: Row; expanded: boolean }[] {
  const shown = props.tree.lineAt(line)
  return shown?.row ? [{ row: shown.row, expanded: shown.expanded }] : []
}

defineExpose({
  scrollToCursor: () => list.value?.scrollTo(Math.max(0, props.tree.cursor), true),
  enter: () => {
    list.value?.focus()
    stepTo(Math.max(0, props.tree.cursor))
  },
})
</script>

<template>
  <EmptyState v-if="tree.error" icon="error" title="This list could not be loaded">
    {{ tree.error }}
    <template #actions><button class="button" @click="tree.refresh()">Try again</button></template>
  </EmptyState>
  <slot v-else-if="tree.loaded && tree.lineCount === 0" name="empty" />
  <VirtualList
    v-else
    ref="list"
    v-slot="{ row: line, attrs }"
    role="tree"
    :aria-label="label"
    class="tree"
    :style="{ '--deepest': Math.max(1, tree.depth) }"
    :count="tree.lineCount"
    :cursor="tree.cursor"
    @view="(first, end) => tree.show(first, end)"
    @move="moveTo($event, 'pass')"
    @keydown="onKeydown"
    @contextmenu.prevent="onMenuKey"
  >
    <div
      v-bind="mergeProps(attrs, attributesOf(line))"
      role="treeitem"
      class="tree-row"
      :class="{ flat }"
      @click="onClick(line, $event)"
      @contextmenu.stop.prevent="emit('menu', line, $event)"
    >
      <template v-for="{ row, expanded } in loadedAt(line)" :key="row.key">
        <span v-if="row.childCount > 0" class="twisty" @click.stop="tree.toggle(line)">
          <AppIcon :name="expanded ? 'chevron-down' : 'chevron-right'" />
        </span>
        <span v-else-if="!flat" class="twisty" />
        <slot :row="row" :line="line" />
      </template>
    </div>
  </VirtualList>
</template>

<style scoped>
.tree {
  container-type: inline-size;
}

/* The levels of a deep tree move closer together, so that its deepest rows keep most of their width. */
.tree-row:not(.flat) {
  --step: clamp(1px, round(down, 28cqw / var(--deepest), 1px), 12px);
  --indent: min(var(--depth) * var(--step), 40cqw);

  padding-left: calc(4px + var(--indent));
  background-image: repeating-linear-gradient(to right, var(--border) 0 1px, transparent 1px max(var(--step), 4px));
  background-position: 12px 0;
  background-size: var(--indent) 100%;
  background-repeat: no-repeat;
}

.tree-row.flat {
  padding-left: 12px;
}

.twisty {
  display: grid;
  flex: none;
  place-items: center;
  width: 17px;
  height: 100%;
  margin-right: -3px;
  color: var(--text-muted);
}

.tree-row :deep(.codicon) {
  font-size: 14px;
}
</style>
