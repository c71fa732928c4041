<script setup lang="ts">
import { fieldTitle, type FieldValue } from '@shared/protocol/element-data'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import IconButton from '../components/IconButton.vue'
import { useDocument } from '../state/open-document'
import FieldEditor from './FieldEditor.vue'

const { value } = defineProps<{ id: number; value: FieldValue }>()
const doc = useDocument()
const editing = ref(false)
const pencil = useTemplateRef('pencil')

const name = computed(() => {
  const { field } = value
  if (field.kind === 'classification') return field.system || fieldTitle(field)
  return field.kind === 'property' ? field.name : fieldTitle(field)
})

async function close({ byKey }: { byKey: boolean }): Promise<void> {
  editing.value = false
  await nextTick()
  if (byKey) pencil.value?.$el.focus()
}
</script>

<template>
  <div class="field-row" :class="{ editing }">
    <dt :title="fieldTitle(value.field)">
      <button
        v-if="value.instance !== undefined"
        class="truncate"
        @click="doc.selection.select(value.instance, 'link')"
      >
        {{ name }}
      </button>
      <span v-else class="truncate">{{ name }}</span>
    </dt>
    <dd v-if="editing"><FieldEditor :id="id" class="fill" :field="value.field" @close="close" /></dd>
    <dd v-else @dblclick="editing = true">
      <span class="fill selectable" :class="{ inherited: value.isInherited }">
        <template v-if="value.text">{{ value.text }}</template>
        <span v-else class="muted">–</span>
        <span v-if="value.unit || value.detail" class="muted">&nbsp;{{ value.unit || value.detail }}</span>
      </span>
      <span
        v-if="value.isInherited"
        class="badge"
        title="From the type. A value that you set here is for this element alone."
        >type</span
      >
      <IconButton
        ref="pencil"
        class="pencil"
        icon="edit"
        :label="`Edit ${fieldTitle(value.field)}`"
        @click="editing = true"
      />
    </dd>
  </div>
</template>

<style scoped>
.field-row {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  gap: 2px 8px;
  align-items: baseline;
  padding: 2px 12px;
}

.editing {
  grid-template-columns: minmax(0, 1fr);
  padding-bottom: 6px;
  background: var(--selected-soft);
}

dt > * {
  display: block;
  max-width: 100%;
}

dt button:hover {
  color: var(--accent);
  text-decoration: underline;
}

dd {
  position: relative;
  display: flex;
  align-items: baseline;
  gap: 4px;
  overflow-wrap: anywhere;
}

.inherited {
  font-style: italic;
}

dd .pencil {
  position: absolute;
  top: -1px;
  right: -10px;
  width: 20px;
  height: 20px;
  background: var(--surface-side);
  opacity: 0;
}

.field-row:hover .pencil,
dd .pencil:focus-visible {
  opacity: 1;
}
</style>
