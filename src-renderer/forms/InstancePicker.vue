<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { InstanceLabel } from '@shared/protocol/browsing'
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import InstanceName from '../components/InstanceName.vue'
import { useListCursor } from '../lists/list-cursor'
import { ROW_HEIGHT } from '../lists/scrolling'
import VirtualList from '../lists/VirtualList.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

/** Picks among the instances of `entities` and their subtypes. The slot follows the count, under the list. */
const {
  doc,
  entities,
  first = [],
  rows = 7,
  startsOnNone,
} = defineProps<{
  doc: OpenDocument
  entities: string[]
  label: string
  /** The ids of those to list before the rest, until something is typed. */
  first?: number[]
  rows?: number
  /** The cursor starts on no row, where an idle Enter must not pick whatever comes first. */
  startsOnNone?: boolean
}>()
/** `point` tells which instance the cursor is on, and `pick` that it was chosen with Enter or a click. */
const emit = defineEmits<{ pick: [instance: InstanceLabel]; point: [instance: InstanceLabel | null] }>()

const PAGE = 50
const id = useId()
const text = ref('')
const firstInView = ref(0)
const list = useTemplateRef('list')
const field = useTemplateRef('field')

const found = useAnswer(
  () => ({
    entities: [...entities],
    text: text.value.trim(),
    offset: Math.max(0, Math.floor(firstInView.value / PAGE) - 1) * PAGE,
    model: doc.state.revisions.model,
  }),
  async ({ entities, text, offset }) => ({
    text,
    offset,
    ...(await doc.api.findInstances({
      documentId: doc.id,
      entities,
      first: [...first],
      text,
      offset,
      limit: 3 * PAGE,
    })),
  }),
)
const total = computed(() => found.value?.total ?? 0)
const { cursor, steer } = useListCursor(
  () => total.value,
  (row) => list.value?.scrollTo(row),
)

const restingRow = startsOnNone ? -1 : 0
cursor.value = restingRow

function instanceAt(row: number): InstanceLabel | undefined {
  return found.value?.items[row - found.value.offset]
}

const pointed = computed(() => (found.value?.text === text.value.trim() && instanceAt(cursor.value)) || null)
/** Enter was pressed before the results for the text had come. */
let pickWhenReady = false

function pick(instance: InstanceLabel | null | undefined): void {
  pickWhenReady = !instance
  if (instance) emit('pick', instance)
}

function onEnter(event: KeyboardEvent): void {
  if (cursor.value < 0) return
  event.preventDefault()
  event.stopPropagation()
  pick(pointed.value)
}

function click(row: number): void {
  cursor.value = row
  pick(instanceAt(row))
}

watch(text, () => {
  cursor.value = text.value === '' ? restingRow : 0
  pickWhenReady = false
  void list.value?.scrollTo(0)
})
watch(pointed, (instance) => {
  emit('point', instance)
  if (pickWhenReady) pick(instance)
})

defineExpose({ focus: () => field.value?.focus() })
</script>

<template>
  <div class="instance-picker">
    <input
      ref="field"
      v-model="text"
      class="field"
      role="combobox"
      aria-expanded="true"
      spellcheck="false"
      maxlength="1000"
      placeholder="Search by #id, type or text"
      data-initial-focus
      :aria-label="label"
      :aria-controls="id"
      :aria-activedescendant="pointed ? `${id}-${cursor}` : undefined"
      @keydown="steer"
      @keydown.enter="onEnter"
    />
    <div v-show="total > 0" class="choices" :style="{ height: `${Math.min(total, rows) * ROW_HEIGHT}px` }">
      <VirtualList
        :id="id"
        ref="list"
        v-slot="{ row, attrs }"
        role="listbox"
        tabindex="-1"
        :aria-label="label"
        :count="total"
        :cursor="-1"
        @view="firstInView = $event"
      >
        <div
          v-bind="attrs"
          :id="`${id}-${row}`"
          role="option"
          :aria-selected="row === cursor"
          @mousedown.prevent
          @click="click(row)"
        >
          <InstanceName v-if="instanceAt(row)" :instance="instanceAt(row)!" />
        </div>
      </VirtualList>
    </div>
    <p class="row muted small">
      <span class="fill" role="status">{{
        found.error ?? (!found.value ? 'Searching…' : total > 0 ? counted(total, 'instance') : 'No instance fits.')
      }}</span>
      <slot />
    </p>
  </div>
</template>

<style scoped>
.instance-picker {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

.choices {
  box-sizing: content-box;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-input);
}
</style>
