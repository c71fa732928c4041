<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import EmptyState from '../components/EmptyState.vue'
import TabbedPane from '../components/TabbedPane.vue'
import FileSummary from '../overview/FileSummary.vue'
import PartSheet from '../parts/PartSheet.vue'
import DataSheet from '../piping/sheet/DataSheet.vue'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import PaneButtons from '../workbench/PaneButtons.vue'
import InstanceSheet from './InstanceSheet.vue'

const TABS = [
  { id: 'summary', label: 'Summary' },
  { id: 'selection', label: 'Selection' },
]

const doc = useDocument()
const appearance = useAppearance()
const { inspected } = doc
const sheet = useTemplateRef('sheet')
const tab = shallowRef('summary')
const isReview = computed(() => appearance.chosen.part21 === 'review')
const showsRecord = shallowRef(false)

watch(
  () => doc.selection.current,
  ({ instance }) => (tab.value = instance === null ? 'summary' : 'selection'),
  { immediate: true },
)

// A followed link is about to be removed, which would lose the keyboard focus.
watch(
  () => inspected.value?.instance,
  () => {
    if (sheet.value?.contains(document.activeElement)) sheet.value.focus()
    sheet.value?.scrollTo(0, 0)
  },
)
</script>

<template>
  <TabbedPane v-model="tab" label="Inspector" :tabs="TABS" data-pane="inspector">
    <template #tools>
      <CommandButton v-if="!isReview" command="instance.create" icon="add" />
      <PaneButtons pane="inspector" />
    </template>
    <template #summary="{ visible }">
      <div v-if="visible" class="sheet" tabindex="0"><FileSummary :folded="isReview" /></div>
    </template>
    <template #selection>
      <div ref="sheet" class="sheet" :class="{ folds: isReview, unfolded: showsRecord }" tabindex="0">
        <div class="plain">
          <DataSheet />
          <PartSheet v-if="inspected.value?.found" :instance="inspected.value.instance" />
        </div>
        <EmptyState v-if="inspected.error" icon="error" title="This instance could not be shown">{{
          inspected.error
        }}</EmptyState>
        <EmptyState v-else-if="doc.selection.instance === null" icon="inspect" title="Nothing is selected">
          Click a part in the model or in the tree.
        </EmptyState>
        <InstanceSheet
          v-else-if="inspected.value?.found"
          :key="inspected.value.instance"
          :instance="inspected.value.found"
        />
        <EmptyState
          v-else-if="inspected.value"
          icon="question"
          :title="`#${inspected.value.instance} is not in this file`"
          >Its record is missing or cannot be read.</EmptyState
        >
        <button v-if="inspected.value?.found" class="record-switch link" @click="showsRecord = !showsRecord">
          {{ showsRecord ? 'Hide' : 'Show' }} how the file records it
        </button>
      </div>
    </template>
  </TabbedPane>
</template>

<style scoped>
.sheet {
  height: 100%;
  overflow: hidden auto;
  font-size: 12.5px;
}

.record-switch {
  display: none;
  margin: 10px 12px;
}

/* In review, the record gives way wherever a sheet says the same in plain words. */
.folds:has(.plain > *) .record-switch {
  display: block;
}

.folds:not(.unfolded):has(.plain > *) :deep(.of-record) {
  display: none;
}

.sheet :deep(header) {
  padding: 12px;
}

.sheet :deep(h2) {
  font-size: 14px;
  font-weight: 600;
  line-height: 1.35;
}

.sheet :deep(details > dl > div) {
  padding: 4px 12px;
}

.sheet :deep(dt) {
  color: var(--text-muted);
  font-size: var(--text-size-small);
}
</style>
