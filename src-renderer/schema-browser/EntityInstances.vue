<script setup lang="ts">
import { entityTable } from '@shared/protocol/tables'
import { ref } from 'vue'
import PageStepper from '../components/PageStepper.vue'
import InstanceLink from '../inspector/InstanceLink.vue'
import SheetSection from '../inspector/SheetSection.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { showTable } from '../table/show-table'

const { entities } = defineProps<{ entities: string[] }>()
const doc = useDocument()

const PAGE = 10
const offset = ref(0)
const instances = useAnswer(
  () => [entities, offset.value, doc.state.revisions.model],
  () => doc.api.findInstances({ documentId: doc.id, entities, text: '', offset: offset.value, limit: PAGE }),
)
</script>

<template>
  <SheetSection title="Instances" :count="instances.value?.total">
    <div class="entry">
      <p v-if="instances.error || instances.value?.total === 0" class="muted">
        {{ instances.error ?? 'This file has none.' }}
      </p>
      <button v-else-if="instances.value" class="link" @click="showTable(doc, entityTable(entities[0]))">
        Show as a table
      </button>
      <PageStepper v-model="offset" :total="instances.value?.total ?? 0" :size="PAGE" />
      <InstanceLink
        v-for="instance in instances.value?.items"
        :key="instance.id"
        :instance="instance"
        :aria-current="instance.id === doc.selection.instance"
      />
    </div>
  </SheetSection>
</template>

<style scoped>
[aria-current='true'] {
  background: var(--selected);
}
</style>
