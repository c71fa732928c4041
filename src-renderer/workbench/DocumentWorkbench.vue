<script setup lang="ts">
import { computed, provide } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import SplitView from '../components/SplitView.vue'
import InspectorPane from '../inspector/InspectorPane.vue'
import SchemaBar from '../schemas/SchemaBar.vue'
import DiskBar from '../shell/DiskBar.vue'
import { useAppearance } from '../state/appearance'
import type { Pane } from '../state/arrangement'
import { provideFileKind } from '../state/file-kind'
import { documentKey, type OpenDocument } from '../state/open-document'
import PaneButtons from './PaneButtons.vue'
import TextPane from './TextPane.vue'
import UnreadDocument from './UnreadDocument.vue'
import ViewArea from './ViewArea.vue'

const { doc, visible } = defineProps<{ doc: OpenDocument; visible: boolean }>()
provide(documentKey, doc)
provideFileKind(doc)
const appearance = useAppearance()
const layout = computed(() => appearance.chosen[doc.state.language])
const splits = computed(() => appearance.arrangements[layout.value].splits)

// Whatever was in front for the last file, a new one is reviewed from its model.
if (layout.value === 'review') appearance.arrangements.review.tabs.visual = 'viewer'

const isShown = (pane: Pane): boolean => appearance.isShown(pane, doc.state.language)
const isSeen = (pane: Pane): boolean => visible && isShown(pane)

/** The side of a splitter that has nothing to show. */
function emptySide(first: Pane[], second: Pane[]): 'first' | 'second' | null {
  if (!second.some(isShown)) return 'second'
  return first.some(isShown) ? null : 'first'
}
</script>

<template>
  <div class="column" role="tabpanel" :aria-label="doc.state.name">
    <UnreadDocument v-if="!doc.browsable" />
    <template v-else>
      <DiskBar />
      <SchemaBar />
      <SplitView
        v-model="splits.explorer"
        class="fill"
        :hidden="emptySide(['explorer'], ['text', 'visual', 'panel', 'inspector'])"
      >
        <template #first>
          <ViewArea class="side" area="explorer" label="Explorer" :visible="isSeen('explorer')">
            <PaneButtons v-if="appearance.maximised" pane="explorer" />
          </ViewArea>
        </template>
        <template #second>
          <SplitView v-model="splits.inspector" :hidden="emptySide(['text', 'visual', 'panel'], ['inspector'])">
            <template #first>
              <SplitView v-model="splits.panel" stacked :hidden="emptySide(['text', 'visual'], ['panel'])">
                <template #first>
                  <SplitView
                    v-model="splits.middle"
                    :stacked="appearance.narrow"
                    :hidden="emptySide(['text'], ['visual'])"
                  >
                    <template #first><TextPane :visible="isSeen('text')" /></template>
                    <template #second>
                      <ViewArea area="visual" label="Pictures" :visible="isSeen('visual')">
                        <PaneButtons pane="visual" :closes="isShown('text')" />
                      </ViewArea>
                    </template>
                  </SplitView>
                </template>
                <template #second>
                  <ViewArea area="panel" label="Panel" :visible="isSeen('panel')">
                    <CommandButton command="check.again" icon="refresh" />
                    <PaneButtons pane="panel" closes />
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
