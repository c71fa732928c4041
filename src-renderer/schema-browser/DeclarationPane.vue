<script setup lang="ts">
import type { DeclarationPage } from '@shared/protocol/schema-browser'
import { computed, useTemplateRef, watch } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import { showInDiagram } from '../diagram/show-in-diagram'
import { OUTLINE_KINDS } from '../explorer/outline-kinds'
import { useAnswer } from '../state/answer'
import { useAppearance } from '../state/appearance'
import { useFiles } from '../state/files'
import { useDocument } from '../state/open-document'
import DeclarationSheet from './DeclarationSheet.vue'
import { hasSchema, pagesOf } from './pages'

const { visible } = defineProps<{ visible: boolean }>()
const doc = useDocument()
const files = useFiles()
const appearance = useAppearance()
const pages = pagesOf(doc)
const sheet = useTemplateRef('sheet')

const answer = useAnswer(
  () => (pages.current && hasSchema(doc) ? [pages.current.key, visible && doc.state.revisions.model] : null),
  async (): Promise<{ key: string; page: DeclarationPage | null }> => {
    const key = pages.current?.key ?? ''
    return { key, page: await doc.api.getDeclarationPage({ documentId: doc.id, key }) }
  },
)
const page = computed(() => answer.value?.page)

// A followed link is about to be removed, which would lose the keyboard focus.
watch(
  () => answer.value?.key,
  () => sheet.value?.contains(document.activeElement) && sheet.value.focus(),
)
watch(
  () => answer.value?.key,
  () => sheet.value?.scrollTo(0, pages.current?.scrollTop ?? 0),
  { flush: 'post' },
)

function keepScroll(): void {
  const { current } = pages
  if (current && sheet.value && current.key === answer.value?.key) current.scrollTop = sheet.value.scrollTop
}

async function showInText({ place: { path, range } }: DeclarationPage): Promise<void> {
  const holder = path === null ? doc : await files.open(path)
  holder?.showInText(range, true)
}

function browse(): void {
  appearance.showView('explorer', 'schema')
}
</script>

<template>
  <div class="column">
    <div v-if="pages.current" class="row bar">
      <IconButton
        icon="arrow-left"
        label="Previous declaration"
        :disabled="!pages.canStep(-1)"
        @click="pages.step(-1)"
      />
      <IconButton icon="arrow-right" label="Next declaration" :disabled="!pages.canStep(1)" @click="pages.step(1)" />
      <template v-if="page">
        <AppIcon class="kind" :name="OUTLINE_KINDS[page.kind].icon" />
        <h2 class="fill truncate selectable" :title="page.name">{{ page.name }}</h2>
        <IconButton
          v-if="page.kind === 'entity' || page.kind === 'type'"
          icon="type-hierarchy"
          label="Show in diagram"
          @click="showInDiagram(doc, page.key)"
        />
        <IconButton icon="go-to-file" label="Show the declaration in the text" @click="showInText(page)" />
      </template>
    </div>
    <div ref="sheet" class="fill sheet" tabindex="0" @scroll="keepScroll">
      <EmptyState v-if="answer.error" icon="error" title="This declaration could not be shown">{{
        answer.error
      }}</EmptyState>
      <DeclarationSheet v-else-if="page" :key="page.key" :page="page" />
      <EmptyState v-else-if="answer.value" icon="question" :title="`${answer.value.key.split('.')[1]} is not declared`"
        >It has been renamed or removed, or the schema has changed.</EmptyState
      >
      <EmptyState v-else-if="!pages.current || !hasSchema(doc)" icon="symbol-class" title="No declaration is chosen">
        Choose an entity, a type, a rule or a function to read about it here.
        <template #actions><button class="button" @click="browse">Browse the schema</button></template>
      </EmptyState>
    </div>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 2px;
  padding: 4px 6px;
  border-bottom: 1px solid var(--border);
}

.kind {
  margin: 0 4px 0 6px;
  color: var(--syntax-type);
}

h2 {
  font-size: 14px;
  font-weight: 600;
}

.sheet {
  overflow: hidden auto;
}
</style>
