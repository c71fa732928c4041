<script setup lang="ts">
import { defineAsyncComponent, shallowRef, watch, watchEffect } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import TabbedPane from '../components/TabbedPane.vue'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import PaneButtons from './PaneButtons.vue'

// Monaco is most of the window's code, and is loaded only once the text is shown.
const TextEditor = defineAsyncComponent(() => import('../editor/TextEditor.vue'))

const { visible } = defineProps<{ visible: boolean }>()
const appearance = useAppearance()
const doc = useDocument()

const wasShown = shallowRef(false)
watchEffect(() => (wasShown.value ||= visible))
// At once, since the editor clears the place.
watch(doc.placeToShow, (place) => place?.focus && appearance.uncover('text'), { immediate: true, flush: 'sync' })
// A place waits for the editor only while the selection stays.
watch(
  () => doc.selection.current,
  () => wasShown.value || (doc.placeToShow.value = null),
  { flush: 'sync' },
)
</script>

<template>
  <TabbedPane label="Text" :tabs="[{ id: 'text', label: 'Text' }]" data-pane="text">
    <template #tools>
      <CommandButton
        v-if="doc.state.language === 'part21'"
        command="toggle.attributeNames"
        icon="symbol-key"
        :pressed="appearance.attributeNames"
      />
      <CommandButton command="toggle.wrap" icon="word-wrap" :pressed="appearance.wrapLines" />
      <PaneButtons pane="text" closes />
    </template>
    <template #text><TextEditor v-if="wasShown" /></template>
  </TabbedPane>
</template>
