<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import IconButton from '../components/IconButton.vue'
import SplitView from '../components/SplitView.vue'
import TabbedPane from '../components/TabbedPane.vue'
import { useAppearance, type MiddlePane } from '../state/appearance'
import { useDocument } from '../state/open-document'
import ViewArea from './ViewArea.vue'
import { viewsIn } from './views'

// Monaco is most of the window's code, and the rest need not wait for it.
const TextEditor = defineAsyncComponent(() => import('../editor/TextEditor.vue'))

defineProps<{ visible: boolean }>()
const appearance = useAppearance()
const { language } = useDocument().state
const hasVisual = viewsIn('visual', language).length > 0

const hidden = computed(() => {
  if (!hasVisual || appearance.maximised === 'text') return 'second'
  return appearance.maximised === 'visual' ? 'first' : null
})

function maximiseButton(pane: MiddlePane): { icon: string; label: string; onClick: () => void } {
  const look =
    appearance.maximised === pane
      ? { icon: 'screen-normal', label: 'Restore this pane' }
      : { icon: 'screen-full', label: 'Maximise this pane' }
  return { ...look, onClick: () => appearance.toggleMaximised(pane) }
}
</script>

<template>
  <SplitView v-model="appearance.splits.middle" :stacked="appearance.narrow" :hidden="hidden">
    <template #first>
      <TabbedPane label="Text" :tabs="[{ id: 'text', label: 'Text' }]" data-pane="text">
        <template #tools
          ><CommandButton
            v-if="language === 'part21'"
            command="toggle.attributeNames"
            icon="symbol-key"
            :pressed="appearance.attributeNames" /><CommandButton
            command="toggle.wrap"
            icon="word-wrap"
            :pressed="appearance.wrapLines" /><IconButton v-if="hasVisual" v-bind="maximiseButton('text')"
        /></template>
        <template #text><TextEditor /></template>
      </TabbedPane>
    </template>
    <template #second>
      <ViewArea v-if="hasVisual" area="visual" label="Pictures" :visible="visible && hidden !== 'second'">
        <IconButton v-bind="maximiseButton('visual')" />
      </ViewArea>
    </template>
  </SplitView>
</template>
