<script setup lang="ts">
import { blankOf } from '@shared/protocol/form-values'
import type { FormType, FormValue } from '@shared/protocol/forms'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import IconButton from '../../components/IconButton.vue'
import InstanceName from '../../components/InstanceName.vue'
import { useAnswer } from '../../state/answer'
import { focusWithin, useForm } from '../form-context'
import InstancePicker from '../InstancePicker.vue'
import EntityFields from './EntityFields.vue'
import ValueControl from './ValueControl.vue'

/** A reference, a new instance to refer to, or a value of one of a SELECT's types. */
const props = defineProps<{
  value: FormValue
  choice: FormType & { kind: 'choice' }
  types: FormType[]
  label: string
  isWhole?: boolean
}>()
const emit = defineEmits<{ update: [value: FormValue] }>()

const { doc } = useForm()
const root = useTemplateRef('root')
const picking = ref(props.isWhole)

const named = computed(() => {
  const { value, choice } = props
  return value.kind === 'typed'
    ? choice.types.find(({ name }) => name.toLowerCase() === value.name.toLowerCase())
    : undefined
})
const creatable = useAnswer(
  () =>
    props.choice.entities.length > 0 && (picking.value || props.value.kind === 'new')
      ? [...props.choice.entities]
      : null,
  (entities) => doc.api.getCreatable({ documentId: doc.id, entities }),
)

/** What was typed stays when the new type takes the same kind of value, as from one measure to another. */
function chooseType({ target }: Event): void {
  const chosen = props.choice.types.find(({ name }) => name === (target as HTMLSelectElement).value)
  if (!chosen) return emit('update', { kind: 'unset' })
  const blank = blankOf(props.types, chosen.type)
  const old = props.value.kind === 'typed' ? props.value.value : null
  const suits = old?.kind === blank.kind && 'text' in old && old.kind !== 'enumeration'
  emit('update', { kind: 'typed', name: chosen.name, value: suits ? old : blank })
}

function startPicking(): void {
  if (props.value.kind === 'new') emit('update', { kind: 'unset' })
  picking.value = true
  void focusWithin(() => root.value)
}

/** The keyboard stays here, but on no button, so that Enter commits the form. */
async function stopPicking(value?: FormValue): Promise<void> {
  if (value) emit('update', value)
  picking.value = false
  await nextTick()
  root.value?.focus()
}

function onEscape(event: KeyboardEvent): void {
  if (props.isWhole) return
  event.stopPropagation()
  void stopPicking()
}

function create(entity: string): void {
  void stopPicking({ kind: 'new', entity, values: [] })
}
</script>

<template>
  <div ref="root" class="choice" tabindex="-1">
    <select
      v-if="choice.types.length > 0"
      class="field"
      :aria-label="`Type of ${label}`"
      :value="named?.name ?? ''"
      @change="chooseType"
    >
      <option value="" :disabled="choice.entities.length === 0">
        {{ choice.entities.length > 0 ? 'An instance' : 'Choose a type…' }}
      </option>
      <option v-for="{ name } in choice.types" :key="name" :value="name">{{ name }}</option>
    </select>
    <ValueControl
      v-if="value.kind === 'typed' && named"
      :model-value="value.value"
      :types="types"
      :type="named.type"
      :label="label"
      @update:model-value="emit('update', { ...value, value: $event })"
    />
    <template v-else-if="value.kind === 'new'">
      <div class="row">
        <span class="muted">New</span>
        <select
          class="field fill"
          :aria-label="`Entity of the new ${label}`"
          :value="value.entity"
          @change="emit('update', { kind: 'new', entity: ($event.target as HTMLSelectElement).value, values: [] })"
        >
          <option v-for="name in creatable.value ?? [value.entity]" :key="name" :value="name">{{ name }}</option>
        </select>
        <IconButton icon="search" label="Pick an instance instead" @click="startPicking" />
      </div>
      <EntityFields
        :key="value.entity"
        class="nested"
        :entity="value.entity"
        :values="value.values"
        @update="emit('update', { ...value, values: $event })"
      />
    </template>
    <template v-else-if="choice.entities.length > 0">
      <button
        v-if="!picking || value.kind === 'reference'"
        class="field row"
        :class="{ unset: value.kind !== 'reference' }"
        :aria-label="`Choose ${label}`"
        @click="startPicking"
      >
        <InstanceName v-if="value.kind === 'reference'" :instance="value.target" /><template v-else>not set</template>
      </button>
      <InstancePicker
        v-if="picking"
        :doc="doc"
        :entities="choice.entities"
        :starts-on-none="value.kind === 'reference'"
        :label="label"
        @pick="stopPicking({ kind: 'reference', target: $event })"
        @keydown.esc="onEscape"
      >
        <button v-if="creatable.value?.length" class="link" @click="create(creatable.value[0])">Create new…</button>
      </InstancePicker>
    </template>
  </div>
</template>

<style scoped>
.choice {
  display: flex;
  flex-direction: column;
  gap: 4px;
  outline: none;
}

.nested {
  padding-left: 8px;
  border-left: 1px solid var(--border-strong);
}
</style>
