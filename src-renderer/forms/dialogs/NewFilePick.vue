<script setup lang="ts">
import { matching } from '@shared/common/matching'
import type { SchemaFile } from '@shared/protocol/schemas'
import { computed, ref } from 'vue'
import type { PickItem } from '../../dialogs/picks'
import QuickPick from '../../dialogs/QuickPick.vue'

const { schemas, choose } = defineProps<{ schemas: SchemaFile[]; choose: (schema: SchemaFile) => unknown }>()
defineEmits<{ close: [pick?: PickItem] }>()

const text = ref('')
const picks = computed(() =>
  matching(schemas, text.value, ({ name, edition }) => `${name} ${edition ?? ''}`).map((schema) => ({
    label: schema.name,
    detail: schema.edition ?? schema.path,
    icon: 'book',
    run: () => choose(schema),
  })),
)
</script>

<template>
  <QuickPick
    v-model="text"
    title="New file"
    placeholder="The schema of the new file"
    :picks="picks"
    :note="picks.length > 0 ? '' : 'No such schema is on this machine. Add one in the schema library.'"
    @close="$emit('close', $event)"
  />
</template>
