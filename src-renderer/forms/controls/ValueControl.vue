<script setup lang="ts">
import { blankOf, typingFault } from '@shared/protocol/form-values'
import type { FormType, FormValue } from '@shared/protocol/forms'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import ChoiceControl from './ChoiceControl.vue'
import ListControl from './ListControl.vue'

/** The control that suits a type. `isWhole` is true when it is the only control of its form. */
const props = defineProps<{
  modelValue: FormValue
  types: FormType[]
  type: number
  label: string
  optional?: boolean
  isWhole?: boolean
}>()
const emit = defineEmits<{ 'update:modelValue': [value: FormValue] }>()

const value = computed(() => props.modelValue)
const described = computed(() => props.types[props.type])

/** The origin stays, so that a member of a list keeps the line break before it. */
function set(next: FormValue): void {
  const { origin } = value.value
  emit('update:modelValue', origin === undefined ? next : { ...next, origin })
}

function setText({ target }: Event): void {
  if ('text' in value.value) set({ ...value.value, text: (target as HTMLInputElement).value })
}
</script>

<template>
  <div class="value-control">
    <ChoiceControl
      v-if="described.kind === 'choice' && value.kind !== 'written'"
      class="fill"
      :value="value"
      :choice="described"
      :types="types"
      :label="label"
      :is-whole="isWhole"
      @update="set"
    />
    <ListControl
      v-else-if="described.kind === 'list' && value.kind === 'list'"
      class="fill"
      :members="value.members"
      :list="described"
      :types="types"
      :label="label"
      @update="set({ kind: 'list', members: $event })"
    />
    <select
      v-else-if="described.kind === 'enumeration' && value.kind === 'enumeration'"
      class="field fill"
      :aria-label="label"
      :value="value.text"
      @change="setText"
    >
      <option v-for="item in described.items" :key="item.name" :value="item.name">{{ item.label }}</option>
    </select>
    <textarea
      v-else-if="value.kind === 'string' || value.kind === 'written'"
      class="field fill"
      :class="{ mono: value.kind === 'written' }"
      rows="1"
      spellcheck="false"
      :aria-label="label"
      :placeholder="value.kind === 'written' ? 'Part 21 text' : ''"
      :value="value.text"
      @input="setText"
    />
    <input
      v-else-if="'text' in value"
      class="field fill mono"
      spellcheck="false"
      :aria-label="label"
      :aria-invalid="typingFault(value) !== null"
      :placeholder="value.kind === 'binary' ? 'Bits, such as 0110' : ''"
      :value="value.text"
      @input="setText"
    />
    <button v-else class="field fill unset" :aria-label="`Set ${label}`" @click="set(blankOf(types, type))">
      not set
    </button>
    <IconButton
      v-if="value.kind === 'written' && described.kind !== 'written'"
      icon="discard"
      label="Start again with a value of the right type"
      @click="set(blankOf(types, type))"
    />
    <IconButton
      v-if="optional && value.kind !== 'unset'"
      icon="clear-all"
      :label="`Unset ${label}`"
      @click="set({ kind: 'unset' })"
    />
  </div>
</template>

<style>
.value-control {
  display: flex;
  align-items: flex-start;
  gap: 2px;
  min-width: 0;
}

.value-control .field {
  height: 24px;
  padding: 0 6px;
}

.value-control .field.mono {
  font: 12px var(--font-mono);
}

.value-control select.field {
  padding: 0 2px;
  text-overflow: ellipsis;
}

.value-control textarea.field {
  height: auto;
  min-height: 24px;
  max-height: 200px;
  padding-block: 2px;
  line-height: 18px;
  overflow-wrap: anywhere;
  resize: none;
  field-sizing: content;
}

.value-control .field[aria-invalid='true'] {
  border-color: var(--error);
  outline-color: var(--error);
}

.value-control .field.unset {
  border-style: dashed;
  background: none;
  color: var(--text-faint);
  font-style: italic;
}
</style>
