<script setup lang="ts">
import { messageOf } from '@shared/common/user-error'
import type { DocumentText } from '@shared/protocol/workspace'
import { effectScope, onMounted, onScopeDispose, ref, useTemplateRef, watch, watchEffect } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import { createEditor, fontLoaded } from './create-editor'
import { linkMarkers } from './link-markers'
import { selectAtCursor, showPlaces, showSelection } from './link-selection'
import { linkHistory, linkText } from './link-text'
import { linkHints } from './part21/hints'
import { applyTheme } from './theme'

const doc = useDocument()
const appearance = useAppearance()
const host = useTemplateRef('host')
const loading = ref(true)
const failure = ref<string | null>(null)
/** Owns what is set up after the text has come, which Vue would not otherwise tie to this component. */
const scope = effectScope()

watch(() => appearance.theme, applyTheme, { immediate: true })

function start(element: HTMLElement, { text, version }: DocumentText): void {
  const { editor, model } = createEditor(element, doc, text)
  onScopeDispose(() => {
    editor.dispose()
    model.dispose()
  })
  editor.onDidChangeCursorPosition(
    ({ position }) => (doc.cursor.value = { line: position.lineNumber, column: position.column }),
  )
  watchEffect(() => editor.updateOptions({ wordWrap: appearance.wrapLines ? 'on' : 'off' }))
  linkText(model, doc, version)
  linkHistory(editor, doc)
  linkMarkers(editor, model, doc)
  if (doc.state.language === 'part21') {
    linkHints(editor, doc)
    showSelection(editor, doc)
    selectAtCursor(editor, doc)
  }
  showPlaces(editor, doc)
}

async function load(): Promise<void> {
  failure.value = null
  try {
    const [text] = await Promise.all([doc.api.getText({ documentId: doc.id }), fontLoaded])
    if (scope.active) scope.run(() => host.value && start(host.value, text))
    loading.value = false
  } catch (error) {
    failure.value = messageOf(error)
  }
}

onMounted(load)
</script>

<template>
  <div ref="host" class="text-editor" />
  <EmptyState v-if="failure" class="text-editor" icon="error" title="The text cannot be shown">
    {{ failure }}
    <template #actions><button class="button" @click="load">Try again</button></template>
  </EmptyState>
  <EmptyState v-else-if="loading" class="text-editor" icon="file" busy title="Loading the text" />
</template>

<style>
.text-editor {
  position: absolute;
  inset: 0;
}

.text-editor .monaco-editor {
  outline: none;
}

.selected-record,
.selected-record-margin {
  background: var(--selected-soft);
}

.selected-record-margin {
  box-shadow: inset 2px 0 var(--accent);
}
</style>
