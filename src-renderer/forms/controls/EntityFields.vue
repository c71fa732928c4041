<script setup lang="ts">
import { blankOf } from '@shared/protocol/form-values'
import type { FormValue } from '@shared/protocol/forms'
import { useTemplateRef, watch } from 'vue'
import { useAnswer } from '../../state/answer'
import { focusWithin, useForm } from '../form-context'
import ValueControl from './ValueControl.vue'

/** The fields of an instance that is to be created. Given no `values`, it asks for blank ones. */
const props = defineProps<{ entity: string; values: FormValue[]; takesFocus?: boolean }>()
const emit = defineEmits<{ update: [values: FormValue[]] }>()

const { doc } = useForm()
const root = useTemplateRef('root')
const form = useAnswer(
  () => props.entity,
  (entity) => doc.api.getEntityForm({ documentId: doc.id, entity }),
)

watch(
  () => form.value,
  (loaded) => {
    if (!loaded || props.values.length > 0) return
    emit(
      'update',
      loaded.fields.map(({ type, optional }): FormValue =>
        optional ? { kind: 'unset' } : blankOf(loaded.types, type),
      ),
    )
    if (props.takesFocus) void focusWithin(() => root.value)
  },
)
</script>

<template>
  <div ref="root" class="fields">
    <p v-if="form.error || form.value?.fields.length === 0" class="muted">
      {{ form.error ?? 'It has no attributes to fill in.' }}
    </p>
    <template v-if="form.value?.fields.length === values.length">
      <div v-for="(field, at) in form.value.fields" :key="at">
        <div class="row small muted">
          <span class="name truncate">{{ field.name }}</span>
          <span class="fill truncate type" :title="field.declared">{{ field.declared }}</span>
        </div>
        <ValueControl
          :model-value="values[at]"
          :types="form.value.types"
          :type="field.type"
          :label="field.name"
          :optional="field.optional"
          @update:model-value="emit('update', values.with(at, $event))"
        />
      </div>
    </template>
  </div>
</template>

<style scoped>
.fields {
  display: flex;
  flex-direction: column;
  gap: 8px;
}

.name {
  font-weight: 550;
}

.type {
  color: var(--text-faint);
  font-size: 11px;
  text-align: right;
}
</style>
