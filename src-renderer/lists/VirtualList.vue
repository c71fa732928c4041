<script setup lang="ts">
import { computed, nextTick, onBeforeUnmount, onMounted, ref, useId, useTemplateRef, watch } from 'vue'
import { ROW_HEIGHT, rowAfterKey, scrollGeometry } from './scrolling'

/** Draws only the rows in view. The slot must bind `attrs` to its row. `cursor` is -1 when it is on no row. */
const { count, cursor } = defineProps<{ count: number; cursor: number }>()
const emit = defineEmits<{ move: [row: number]; view: [first: number, end: number] }>()

const id = useId()
const scroller = useTemplateRef('scroller')
const viewHeight = ref(0)
const wantedOffset = ref(0)
const geometry = computed(() => scrollGeometry(count, viewHeight.value))
const offset = computed(() => Math.max(0, Math.min(wantedOffset.value, geometry.value.lastOffset)))
const first = computed(() => Math.floor(offset.value / ROW_HEIGHT))
const end = computed(() => Math.min(count, Math.ceil((offset.value + viewHeight.value) / ROW_HEIGHT)))
const rows = computed(() => Array.from({ length: end.value - first.value }, (_, at) => first.value + at))

/** The scroll position last set here. Its event is ignored, or it would round the offset to coarser steps. */
let placedAt = 0

function placeScrollbar(): void {
  if (!scroller.value) return
  scroller.value.scrollTop = offset.value / geometry.value.scale
  placedAt = scroller.value.scrollTop
}

function onScroll(): void {
  const element = scroller.value
  if (!element || element.clientHeight === 0 || element.scrollTop === placedAt) return
  placedAt = element.scrollTop
  wantedOffset.value = Math.round(placedAt * geometry.value.scale)
}

function onWheel(event: WheelEvent): void {
  if (geometry.value.scale === 1 || event.ctrlKey) return
  event.preventDefault()
  wantedOffset.value = offset.value + event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : ROW_HEIGHT)
  placeScrollbar()
}

/** Scrolls as little as it must, or with `centre` puts a row that is out of view in the middle. */
async function scrollTo(row: number, centre = false): Promise<void> {
  await nextTick()
  const top = row * ROW_HEIGHT
  const lowest = top + ROW_HEIGHT - Math.max(ROW_HEIGHT, viewHeight.value)
  if (offset.value >= lowest && offset.value <= top) return
  wantedOffset.value = centre ? Math.round((top + lowest) / 2) : Math.min(top, Math.max(lowest, offset.value))
  placeScrollbar()
}

function onKeydown(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const row = rowAfterKey(event.key, cursor, count, Math.max(1, rows.value.length - 2))
  if (row === null) return
  event.preventDefault()
  emit('move', row)
  void scrollTo(row)
}

const observer = new ResizeObserver(() => {
  // A hidden list keeps its last height, and so its place.
  if (scroller.value?.clientHeight) viewHeight.value = scroller.value.clientHeight
})
onMounted(() => scroller.value && observer.observe(scroller.value))
onBeforeUnmount(() => observer.disconnect())
watch(geometry, placeScrollbar, { flush: 'post' })
watch([first, end], () => emit('view', first.value, end.value), { immediate: true })

defineExpose({ scrollTo, focus: () => scroller.value?.focus() })
</script>

<template>
  <div
    ref="scroller"
    class="virtual-list"
    tabindex="0"
    :aria-activedescendant="cursor >= first && cursor < end ? `${id}-${cursor}` : undefined"
    @scroll="onScroll"
    @wheel="onWheel"
    @keydown="onKeydown"
  >
    <div role="none" :style="{ height: `${geometry.height}px` }">
      <div role="none" class="window" :style="{ height: `${Math.min(viewHeight, geometry.height)}px` }">
        <div role="none" :style="{ translate: `0 ${first * ROW_HEIGHT - offset}px` }">
          <template v-for="row in rows" :key="row">
            <slot
              :row="row"
              :attrs="{
                id: `${id}-${row}`,
                class: ['list-row', { cursor: row === cursor }],
                style: { height: `${ROW_HEIGHT}px` },
              }"
            />
          </template>
        </div>
      </div>
    </div>
  </div>
</template>

<style>
.virtual-list {
  height: 100%;
  overflow: hidden auto;
  overflow-anchor: none;
  contain: strict;
}

.virtual-list:focus-visible:has(.cursor) {
  outline: none;
}

.virtual-list .window {
  position: sticky;
  top: 0;
  overflow: clip;
}

.list-row {
  display: flex;
  align-items: center;
  gap: 5px;
  padding: 0 8px;
  font-size: 12.5px;
  white-space: nowrap;
  cursor: pointer;
}

.list-row:hover {
  background-color: var(--hover);
}

.list-row[aria-selected='true'] {
  background-color: var(--selected);
}

.virtual-list:focus .list-row.cursor {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}
</style>
