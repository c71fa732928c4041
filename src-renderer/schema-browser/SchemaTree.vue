<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { SchemaRow } from '@shared/protocol/schema-browser'
import { ref, useTemplateRef, watch } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import SearchField from '../components/SearchField.vue'
import { OUTLINE_KINDS } from '../explorer/outline-kinds'
import TreeView, { type Gesture } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { useTypedText } from '../state/typed-text'
import { pagesOf, showDeclaration } from './pages'

const { visible } = defineProps<{ visible: boolean }>()
const doc = useDocument()
const pages = pagesOf(doc)
const view = useTemplateRef('view')
const text = ref('')
const query = useTypedText(text)
const onlyUsed = ref(false)

// Edits that are made while the tab is hidden cost nothing until it is shown again.
const revision = ref(doc.state.revisions.model)
watch(
  () => visible && doc.state.revisions.model,
  () => visible && (revision.value = doc.state.revisions.model),
)

const tree = useLazyTree(
  (parent, page) =>
    doc.api.getSchemaRows({ documentId: doc.id, parent, text: query.value, onlyUsed: onlyUsed.value, ...page }),
  () => [query.value, onlyUsed.value, revision.value],
)
void tree.load().then(() => !tree.lineAt(0)?.expanded && tree.toggle(0))

watch(query, () => {
  tree.cursor = -1
  void view.value?.scrollToCursor()
})

const wayDown = useAnswer(
  () => (visible && !query.value && pages.current ? { key: pages.current.key, onlyUsed: onlyUsed.value } : null),
  async (asked) => {
    await tree.load()
    // An entity can stand in several places, and the cursor stays on the one that was chosen.
    if (tree.lineAt(tree.cursor)?.row?.key === asked.key) return null
    return doc.api.revealInSchema({ documentId: doc.id, ...asked })
  },
)
watch(
  () => wayDown.value,
  async (steps) => {
    if (!steps?.length || query.value || steps.at(-1)?.key !== pages.current?.key) return
    await tree.reveal(steps)
    await view.value?.scrollToCursor()
  },
)

function choose({ declaration }: SchemaRow, gesture: Gesture): void {
  if (declaration) showDeclaration(doc, declaration.key, gesture === 'pass')
}
</script>

<template>
  <div class="column">
    <div class="list-tools row">
      <SearchField v-model="text" class="fill" label="Search the schema" @leave="view?.enter()" />
      <IconButton
        v-if="doc.state.language === 'part21'"
        icon="filter"
        label="Only what the file uses"
        :pressed="onlyUsed"
        @click="onlyUsed = !onlyUsed"
      />
      <IconButton icon="collapse-all" label="Collapse all" @click="tree.collapseAll()" />
    </div>
    <div class="fill">
      <TreeView
        ref="view"
        label="Schema"
        :tree="tree"
        :flat="query !== ''"
        :is-folder="(row) => !row.declaration"
        :is-selected="(row) => !!row.declaration && row.declaration.key === pages.current?.key"
        @choose="choose"
      >
        <template #default="{ row }">
          <AppIcon v-if="row.declaration" class="kind" :name="OUTLINE_KINDS[row.declaration.kind].icon" />
          <span
            class="fill truncate"
            :class="{ abstract: row.abstract, muted: row.count === 0 }"
            :title="`${row.label} ${row.detail}${row.abstract ? '\nAbstract' : ''}`"
          >
            {{ row.label }} <span class="muted small">{{ row.detail }}</span>
          </span>
          <span v-if="row.count" :class="row.declaration ? 'badge' : 'muted small'">{{ formatCount(row.count) }}</span>
        </template>
        <template #empty>
          <EmptyState icon="symbol-class" :title="query ? 'No declaration matches' : 'No declarations'">
            <template v-if="onlyUsed" #actions>
              <button class="button" @click="onlyUsed = false">Show the whole schema</button>
            </template>
          </EmptyState>
        </template>
      </TreeView>
    </div>
  </div>
</template>

<style scoped>
.kind.codicon {
  color: var(--syntax-type);
}

.abstract {
  font-style: italic;
}
</style>
