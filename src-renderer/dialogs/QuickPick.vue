<script setup lang="ts">
import { useId, useTemplateRef, watch } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import InstanceName from '../components/InstanceName.vue'
import { useListCursor } from '../lists/list-cursor'
import ModalDialog from './ModalDialog.vue'
import type { PickItem } from './picks'

/** `note` is a line under the list, and `waiting` says that the list is not yet that of the text. */
const props = defineProps<{ title: string; placeholder: string; picks: PickItem[]; note: string; waiting?: boolean }>()
const text = defineModel<string>({ required: true })
const emit = defineEmits<{ close: [pick?: PickItem] }>()

const id = useId()
const list = useTemplateRef('list')
const { cursor, steer } = useListCursor(
  () => props.picks.length,
  (row) => list.value?.children.item(row)?.scrollIntoView({ block: 'nearest' }),
)
/** Enter was pressed before the results for the text had come. */
let acceptWhenReady = false

/** The dialog library selects a field's text as it focuses it, and the next key would then replace the `>`. */
function keepText({ target }: FocusEvent): void {
  const field = target as HTMLInputElement
  queueMicrotask(() => field.setSelectionRange(field.value.length, field.value.length))
}

function accept(): void {
  acceptWhenReady = props.waiting
  const pick = props.picks.at(cursor.value)
  if (pick && !props.waiting) emit('close', pick)
}

watch(text, () => {
  cursor.value = 0
  acceptWhenReady = false
})
watch(
  () => props.waiting,
  () => acceptWhenReady && accept(),
)
</script>

<template>
  <ModalDialog :title="title" :width="620" bare @dismiss="emit('close')">
    <input
      v-model="text"
      class="field"
      role="combobox"
      aria-expanded="true"
      spellcheck="false"
      maxlength="1000"
      data-initial-focus
      :aria-label="title"
      :aria-controls="id"
      :aria-activedescendant="picks.length > 0 ? `${id}-${cursor}` : undefined"
      :placeholder="placeholder"
      @focus="keepText"
      @keydown="steer"
      @keydown.enter.prevent="accept"
    />
    <ul :id="id" ref="list" role="listbox" tabindex="-1" :aria-label="title">
      <li
        v-for="(pick, row) in picks"
        :id="`${id}-${row}`"
        :key="row"
        class="row"
        role="option"
        :aria-selected="row === cursor"
        @click="emit('close', pick)"
      >
        <AppIcon v-if="pick.icon" :name="pick.icon" class="muted" />
        <InstanceName v-if="typeof pick.label === 'object'" :instance="pick.label" class="fill" />
        <span v-else class="fill truncate" :title="pick.detail"
          >{{ pick.label }} <span class="muted small detail">{{ pick.detail }}</span></span
        >
        <kbd v-if="pick.keys">{{ pick.keys }}</kbd>
      </li>
    </ul>
    <p v-if="note" class="muted small" role="status">{{ note }}</p>
  </ModalDialog>
</template>

<style scoped>
input {
  flex: none;
  height: 32px;
  margin: 8px;
}

ul {
  max-height: 392px;
  margin: 0 8px 6px;
  overflow: auto;
}

ul:empty {
  display: none;
}

li {
  gap: 8px;
  height: 28px;
  padding: 0 8px;
  border-radius: var(--radius);
  cursor: pointer;
}

li:hover {
  background: var(--hover);
}

li[aria-selected='true'] {
  background: var(--selected);
}

.detail {
  margin-left: 4px;
}

p {
  padding: 7px 16px;
  border-top: 1px solid var(--border);
}
</style>
