<script setup lang="ts">
import type { ShownAttribute } from '@shared/protocol/browsing'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import IconButton from '../components/IconButton.vue'
import ValueEditor from '../forms/ValueEditor.vue'
import { useDocument } from '../state/open-document'
import AttributeValue from './AttributeValue.vue'

const { attribute } = defineProps<{ instance: number; attribute: ShownAttribute }>()
const doc = useDocument()
const editing = ref(false)
const pencil = useTemplateRef('pencil')

const declaration = computed(() => {
  const { name, owner, type } = attribute
  return owner && type ? `${owner}.${name} : ${type}` : undefined
})

function editUnlessOnLink({ target }: MouseEvent): void {
  if (attribute.editable && !(target as Element).closest('button')) editing.value = true
}

async function close(): Promise<void> {
  editing.value = false
  await nextTick()
  pencil.value?.$el.focus()
}
</script>

<template>
  <div class="attribute" :class="{ editing }">
    <dt class="row" :title="declaration">
      <button v-if="attribute.range" class="name truncate" @click="doc.showInText(attribute.range, true)">
        {{ attribute.name }}
      </button>
      <span v-else class="name truncate">{{ attribute.name }}</span>
      <span class="fill truncate type">{{ attribute.type }}</span>
    </dt>
    <dd v-if="editing && attribute.editable">
      <ValueEditor :doc="doc" :address="{ instance, ...attribute.editable }" @close="close" />
    </dd>
    <dd v-else class="shown" @dblclick="editUnlessOnLink">
      <div class="fill"><AttributeValue :value="attribute.value" /></div>
      <IconButton
        v-if="attribute.editable"
        ref="pencil"
        class="pencil"
        icon="edit"
        :label="`Edit ${attribute.name}`"
        @click="editing = true"
      />
    </dd>
  </div>
</template>

<style scoped>
.editing {
  background: var(--selected-soft);
}

.name {
  font-weight: 550;
}

button.name:hover {
  color: var(--accent);
  text-decoration: underline;
}

.type {
  color: var(--text-faint);
  font-size: 11px;
  text-align: right;
}

.shown {
  display: flex;
}

.shown .pencil {
  width: 20px;
  height: 20px;
  margin: -1px -4px -1px 4px;
  opacity: 0;
}

.attribute:hover .pencil,
.shown .pencil:focus-visible {
  opacity: 1;
}
</style>
