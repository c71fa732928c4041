<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import { toMarker } from '../editor/link-markers'
import { monaco, type Editor } from '../editor/monaco'
import { applyTheme } from '../editor/theme'
import { useAnswer } from '../state/answer'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import type { QueryHistory } from './history'
import { createQueryEditor } from './query-editor'
import { documentOfQuery, QUERY_LANGUAGE } from './query-language'

const { history } = defineProps<{ history: QueryHistory }>()
const text = defineModel<string>({ required: true })
const emit = defineEmits<{ run: []; cancel: [] }>()

/** Half a name is always wrong, so errors are marked only in a pause. */
const MILLISECONDS_BEFORE_CHECK = 500

const doc = useDocument()
const appearance = useAppearance()
const host = useTemplateRef('host')
const model = monaco.editor.createModel(text.value, QUERY_LANGUAGE)
const settledText = shallowRef(text.value)
let editor: Editor | undefined
let timer: number | undefined

documentOfQuery.set(model, doc)
watch(() => appearance.theme, applyTheme, { immediate: true })

function show(next: string | null): void {
  if (next === null || next === model.getValue()) return
  model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: next }], () => null)
  editor?.setPosition(model.getFullModelRange().getEndPosition())
}

watch(text, show)
model.onDidChangeContent(() => {
  text.value = model.getValue()
  monaco.editor.setModelMarkers(model, 'stepbench', [])
  settledText.value = ''
  clearTimeout(timer)
  timer = window.setTimeout(() => (settledText.value = model.getValue()), MILLISECONDS_BEFORE_CHECK)
})

const checked = useAnswer(
  () => (settledText.value.trim() === '' ? null : { text: settledText.value, revision: doc.state.revisions.model }),
  async ({ text }) => ({ text, findings: await doc.api.checkQuery({ documentId: doc.id, text }) }),
)
watch(
  () => checked.value,
  (answer) => {
    if (model.isDisposed() || answer?.text !== model.getValue()) return
    const markers = answer.findings.map((finding) => toMarker(finding, model))
    monaco.editor.setModelMarkers(model, 'stepbench', markers)
  },
)

onMounted(() => {
  if (!host.value) return
  editor = createQueryEditor(host.value, model, {
    run: () => emit('run'),
    cancel: () => emit('cancel'),
    earlier: () => show(history.earlier(model.getValue())),
    later: () => show(history.later()),
  })
  // The tab was chosen before there was an editor to take the focus.
  if (host.value.closest('[data-pane]')?.contains(document.activeElement)) editor.focus()
})
onBeforeUnmount(() => {
  clearTimeout(timer)
  editor?.dispose()
  model.dispose()
})

defineExpose({
  focus(range?: monaco.IRange): void {
    if (range) editor?.setSelection(range)
    editor?.focus()
  },
})
</script>

<template>
  <div class="query-input"><div ref="host" /></div>
</template>

<style scoped>
.query-input {
  overflow: hidden;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}

.query-input:focus-within {
  border-color: var(--accent);
}

.query-input :deep(.monaco-editor) {
  outline: none;
}
</style>
