<script setup lang="ts">
import { counted } from '@shared/common/wording'
import { elementTable, fieldKey } from '@shared/protocol/element-data'
import { onWatcherCleanup, useTemplateRef, watchPostEffect } from 'vue'
import SheetSection from '../inspector/SheetSection.vue'
import { useAnswer } from '../state/answer'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { showTable } from '../table/show-table'
import { chooseField } from './choose-field'
import FieldRow from './FieldRow.vue'
import { fillField } from './fill-field'
import { propertiesSectionOf } from './properties-section'

const { instance } = defineProps<{ instance: number }>()
const doc = useDocument()
const { attempt } = useNotices()

const sheet = useAnswer(
  () => ({ instance, revision: doc.state.revisions.model }),
  (asked) => doc.api.getElementSheet({ documentId: doc.id, instance: asked.instance }),
)

async function add(): Promise<void> {
  const ids = [instance]
  const field = await chooseField(doc, ids, `Add to #${instance}`)
  if (field) await fillField(doc, ids, field)
}

const section = useTemplateRef<{ $el: HTMLDetailsElement }>('section')
watchPostEffect(() => {
  propertiesSectionOf(doc).value = section.value?.$el ?? null
  onWatcherCleanup(() => (propertiesSectionOf(doc).value = null))
})
</script>

<template>
  <p v-if="sheet.error" class="note muted small">The properties could not be read: {{ sheet.error }}</p>
  <SheetSection v-else-if="sheet.value" ref="section" title="Properties">
    <p v-if="sheet.value.occurrences" class="note muted small">
      What you change here holds for the {{ counted(sheet.value.occurrences, 'element') }} of this type.
    </p>
    <div class="row actions">
      <button class="button compact" @click="attempt(add)">Add a property…</button>
      <button class="button compact" @click="showTable(doc, elementTable(sheet.value.entity))">
        List every {{ sheet.value.entity }}
      </button>
    </div>
    <section aria-label="Type, material and classification">
      <dl>
        <FieldRow v-for="value in sheet.value.general" :id="instance" :key="fieldKey(value.field)" :value="value" />
      </dl>
    </section>
    <section v-for="set in sheet.value.sets" :key="set.name" :aria-label="set.name">
      <h3 class="row">
        <span class="fill truncate selectable" :title="set.name">{{ set.name || '(no name)' }}</span>
        <span
          v-if="set.sharedWith > 0"
          class="badge"
          :title="`Shared with ${counted(set.sharedWith, 'other')}. A value that you set here is for this one alone.`"
          >shared</span
        >
      </h3>
      <dl><FieldRow v-for="value in set.values" :id="instance" :key="fieldKey(value.field)" :value="value" /></dl>
    </section>
  </SheetSection>
</template>

<style scoped>
.note {
  padding: 0 12px 6px;
}

h3 {
  padding: 8px 12px 2px;
  font-size: 12px;
  font-weight: 600;
}

.actions {
  flex-wrap: wrap;
  padding: 0 12px 8px;
}
</style>
