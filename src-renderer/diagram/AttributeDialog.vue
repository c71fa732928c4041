<script setup lang="ts">
import { AGGREGATE_KINDS, type DiagramName, type NewAttribute } from '@shared/protocol/diagram-requests'
import { reactive, ref, useId } from 'vue'
import NameDialog from './NameDialog.vue'

const { apply } = defineProps<{
  entity: string
  types: DiagramName[]
  apply: (attribute: NewAttribute) => Promise<void>
}>()
defineEmits<{ close: [] }>()

const SIMPLE_TYPES = ['STRING', 'REAL', 'INTEGER', 'NUMBER', 'BOOLEAN', 'LOGICAL', 'BINARY']

const listId = useId()
const type = ref('')
const optional = ref(false)
const kind = ref<(typeof AGGREGATE_KINDS)[number] | ''>('')
const bounds = reactive({ lower: '1', upper: '?' })

function submit(name: string): Promise<void> {
  const aggregate = kind.value ? { kind: kind.value, ...bounds } : null
  return apply({ name, type: type.value, optional: optional.value, aggregate })
}
</script>

<template>
  <NameDialog :title="`Add an attribute to ${entity}`" action="Add" :apply="submit" @close="$emit('close')">
    <label class="row">
      <span class="label">Type</span>
      <input
        v-model="type"
        class="field fill"
        spellcheck="false"
        maxlength="1000"
        placeholder="A simple type, a defined type or an entity"
        :list="listId"
      />
    </label>
    <datalist :id="listId">
      <option v-for="name in SIMPLE_TYPES" :key="name" :value="name" />
      <option v-for="each in types" :key="each.name" :value="each.name" :label="each.kind" />
    </datalist>
    <div class="row">
      <span class="label">Aggregate</span>
      <select v-model="kind" class="field fill" aria-label="Aggregate">
        <option value="">None</option>
        <option v-for="each in AGGREGATE_KINDS" :key="each">{{ each }}</option>
      </select>
      <template v-if="kind">
        <span class="muted">from</span>
        <input v-model="bounds.lower" class="field bound" aria-label="Lower bound" maxlength="100" />
        <span class="muted">to</span>
        <input v-model="bounds.upper" class="field bound" aria-label="Upper bound" maxlength="100" />
      </template>
    </div>
    <label class="row"><span class="label" /><input v-model="optional" type="checkbox" />OPTIONAL</label>
  </NameDialog>
</template>

<style scoped>
.bound {
  width: 56px;
}
</style>
