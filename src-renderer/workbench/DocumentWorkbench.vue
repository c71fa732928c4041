<script setup lang="ts">
import { provide } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import SplitView from '../components/SplitView.vue'
import InspectorPane from '../inspector/InspectorPane.vue'
import SchemaBar from '../schemas/SchemaBar.vue'
import DiskBar from '../shell/DiskBar.vue'
import { useAppearance } from '../state/appearance'
import { documentKey, type OpenDocument } from '../state/open-document'
import MiddlePanes from './MiddlePanes.vue'
import UnreadDocument from './UnreadDocument.vue'
import ViewArea from './ViewArea.vue'

const { doc } = defineProps<{ doc: OpenDocument; visible: boolean }>()
provide(documentKey, doc)
const { splits, shown } = useAppearance()
</script>

<template>
  <div class="column" role="tabpanel" :aria-label="doc.state.name">
    <UnreadDocument v-if="!doc.browsable" />
    <template v-else>
      <DiskBar />
      <SchemaBar />
      <SplitView v-model="splits.explorer" class="fill" :hidden="shown.explorer ? null : 'first'">
        <template #first
          ><ViewArea class="side" area="explorer" label="Explorer" :visible="visible && shown.explorer"
        /></template>
        <template #second>
          <SplitView
            v-model="splits.inspector"
            :hidden="shown.inspector && doc.state.language === 'part21' ? null : 'second'"
          >
            <template #first>
              <SplitView v-model="splits.panel" stacked :hidden="shown.panel ? null : 'second'">
                <template #first><MiddlePanes :visible="visible" /></template>
                <template #second>
                  <ViewArea area="panel" label="Panel" :visible="visible && shown.panel">
                    <CommandButton command="check.again" icon="refresh" />
                    <CommandButton command="toggle.panel" icon="close" />
                  </ViewArea>
                </template>
              </SplitView>
            </template>
            <template #second><InspectorPane v-if="doc.state.language === 'part21'" class="side" /></template>
          </SplitView>
        </template>
      </SplitView>
    </template>
  </div>
</template>

<style scoped>
.side {
  background: var(--surface-side);
}
</style>
