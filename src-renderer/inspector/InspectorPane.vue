<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import EmptyState from '../components/EmptyState.vue'
import TabbedPane from '../components/TabbedPane.vue'
import DataSheet from '../piping/sheet/DataSheet.vue'
import { useDocument } from '../state/open-document'
import FileSummary from './FileSummary.vue'
import InstanceSheet from './InstanceSheet.vue'

const doc = useDocument()
const { inspected } = doc
const sheet = useTemplateRef('sheet')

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
  <TabbedPane label="Inspector" :tabs="[{ id: 'inspector', label: 'Inspector' }]" data-pane="inspector">
    <template #tools
      ><CommandButton command="instance.create" icon="add" /><CommandButton command="go.summary" icon="info"
    /></template>
    <template #inspector>
      <div ref="sheet" class="sheet" tabindex="0">
        <DataSheet />
        <EmptyState v-if="inspected.error" icon="error" title="This instance could not be shown">{{
          inspected.error
        }}</EmptyState>
        <FileSummary v-else-if="!inspected.value" />
        <InstanceSheet
          v-else-if="inspected.value.found"
          :key="inspected.value.instance"
          :instance="inspected.value.found"
        />
        <EmptyState v-else icon="question" :title="`#${inspected.value.instance} is not in this file`"
          >Its record is missing or cannot be read.</EmptyState
        >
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
