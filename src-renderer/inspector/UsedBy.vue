<script setup lang="ts">
import { groupedBy } from '@shared/common/grouped'
import { computed, ref } from 'vue'
import PageStepper from '../components/PageStepper.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import InstanceLink from './InstanceLink.vue'
import SheetSection from './SheetSection.vue'

const { instance } = defineProps<{ instance: number; count: number }>()
const doc = useDocument()

const PAGE = 50
const offset = ref(0)
const users = useAnswer(
  () => [instance, offset.value, doc.state.revisions.model],
  () => doc.api.getUsedBy({ documentId: doc.id, instance, offset: offset.value, limit: PAGE }),
)

const byAttribute = computed(() => groupedBy(users.value?.items ?? [], ({ attribute }) => attribute))
</script>

<template>
  <SheetSection title="Used by" :count="count">
    <p v-if="users.error || count === 0" class="muted">{{ users.error ?? 'Nothing refers to this instance.' }}</p>
    <PageStepper v-model="offset" :total="count" :size="PAGE" />
    <dl>
      <div v-for="[attribute, links] in byAttribute" :key="attribute">
        <dt class="truncate">as {{ attribute }}</dt>
        <dd v-for="(link, at) in links" :key="at"><InstanceLink :instance="link.instance" /></dd>
      </div>
    </dl>
  </SheetSection>
</template>

<style scoped>
p {
  padding: 0 12px;
}
</style>
