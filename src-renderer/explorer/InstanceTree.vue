<script setup lang="ts">
import type { TreeRow } from '@shared/protocol/browsing'
import type { TreeName } from '@shared/protocol/requests'
import { computed, ref, useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import SearchField from '../components/SearchField.vue'
import TreeView, { type Gesture, type MenuPlace } from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import PipingTools from '../piping/tree/PipingTools.vue'
import { useAnswer } from '../state/answer'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import { useTypedText } from '../state/typed-text'
import { showTable, showTypeTable } from '../table/show-table'
import PartMenu from '../viewer/controls/PartMenu.vue'
import InstanceRow from './InstanceRow.vue'
import RowEye from './RowEye.vue'
import SearchResults from './SearchResults.vue'

type ListedTree = Exclude<TreeName, 'products'>

const { name, visible } = defineProps<{ name: ListedTree; visible: boolean }>()
const LABELS: Record<ListedTree, string> = { structure: 'Structure', types: 'Types', piping: 'Piping' }

const doc = useDocument()
const appearance = useAppearance()
const view = useTemplateRef('view')
const results = useTemplateRef('results')
const menu = useTemplateRef('menu')
const text = ref('')
const query = useTypedText(text)
const prefersProducts = computed(() => name !== 'types' && appearance.layout === 'review')
const source = computed((): TreeName => (name === 'structure' && prefersProducts.value ? 'products' : name))

const tree = useLazyTree(
  (parent, page) => doc.api.getTreeRows({ documentId: doc.id, tree: source.value, parent, ...page }),
  () => [doc.state.revisions.model, source.value],
)
if (name !== 'types') void tree.expandOnlyChildren(({ role }) => name !== 'structure' || role !== 'instance')

/** Only the structure has a row for each occurrence. */
const within = computed(() => (name === 'structure' ? doc.selection.occurrence?.path : undefined))
/** How many steps of the selected occurrence the nearest rows of the selected instance have. */
const nearest = ref(0)

function pathAt(line: number): number[] {
  return tree.rowsDownTo(line).flatMap(({ role, usage, instance }) => (role === 'product' && (usage ?? instance)) || [])
}

const nearnessAt = (line: number): number => pathAt(line).filter((step) => within.value?.includes(step)).length

function choose({ instance }: TreeRow, gesture: Gesture): void {
  if (instance === undefined) return
  const path = name === 'structure' ? pathAt(tree.cursor) : []
  doc.selection.select(instance, 'tree', gesture === 'pass', path.length > 0 ? { path } : null)
  nearest.value = path.length
}

function openMenu(line: number, place: MenuPlace): void {
  const row = tree.lineAt(line)?.row
  if (row?.instance === undefined) return
  tree.cursor = line
  choose(row, 'click')
  void menu.value?.openAt(place)
}

async function showCursorInTable(): Promise<void> {
  const row = tree.lineAt(tree.cursor)?.row
  if (row?.role === 'type') showTable(doc, row.key)
  else await showTypeTable(doc, row?.instance ?? null)
}

function isUnderCursor(instance: number | null): boolean {
  return tree.lineAt(tree.cursor)?.row?.instance === instance && nearnessAt(tree.cursor) >= (within.value?.length ?? 0)
}

/** Just after a change of layout, the rows are still those of the other tree. */
let revealedIn = source.value

const wayDown = useAnswer(
  () => {
    const { instance } = doc.selection
    return visible && !query.value && instance !== null ? { instance, within: within.value, tree: source.value } : null
  },
  async (sought) => {
    const steps =
      sought.tree === revealedIn && isUnderCursor(sought.instance)
        ? []
        : await doc.api.revealInTree({ documentId: doc.id, ...sought })
    return { ...sought, steps }
  },
)
watch(
  () => wayDown.value,
  async (way) => {
    if (way?.instance !== doc.selection.instance || way.within?.join() !== within.value?.join()) return
    await tree.reveal(way.steps)
    revealedIn = way.tree
    nearest.value = nearnessAt(tree.cursor)
    if (way.steps.length > 0) await view.value?.scrollToCursor()
  },
)

const selectionIsElsewhere = computed(() => {
  const way = wayDown.value
  if (name === 'types' || !way || tree.lineCount === 0 || !doc.inspected.value?.found) return false
  return way.instance === doc.selection.instance && way.steps.length === 0 && !isUnderCursor(way.instance)
})

/** An instance that describes a product or a component is shown by that one's row, where the cursor is then put. */
function isSelected({ key, instance }: TreeRow, underCursor: boolean, line: number): boolean {
  if (instance === doc.selection.instance) return !within.value || nearnessAt(line) >= nearest.value
  return underCursor && key === wayDown.value?.steps.at(-1)?.key
}
</script>

<template>
  <div class="column">
    <div class="list-tools row">
      <SearchField
        v-model="text"
        class="fill"
        :label="prefersProducts ? 'Search by name' : 'Search by #id, type or text'"
        @leave="(results ?? view)?.enter()"
      />
      <IconButton v-if="name === 'types'" icon="table" label="Show as a table" @click="showCursorInTable" />
      <IconButton icon="collapse-all" label="Collapse all" @click="tree.collapseAll()" />
    </div>
    <PipingTools v-if="name === 'piping' && tree.lineCount > 0" />
    <SearchResults v-if="query" ref="results" class="fill" :query="query" :prefers-products="prefersProducts" />
    <div v-show="!query" class="fill" :data-lists-parts="name !== 'types' || undefined">
      <TreeView
        ref="view"
        :label="LABELS[name]"
        :tree="tree"
        :is-folder="(row) => row.instance === undefined"
        :is-selected="isSelected"
        @choose="choose"
        @menu="openMenu"
      >
        <template #default="{ row, line }">
          <InstanceRow :row="row" @table="showTable(doc, row.key)" />
          <RowEye
            v-if="name === 'structure' && (row.role === 'product' || row.role === 'body') && row.instance !== undefined"
            :instance="row.instance"
            :path="pathAt(line)"
          />
        </template>
        <template #empty>
          <EmptyState v-if="doc.state.instances === 0" icon="list-tree" title="No instances"
            >This file’s data is empty.</EmptyState
          >
          <EmptyState v-else-if="name === 'piping'" icon="list-tree" title="No piping">
            Systems, lines and components are listed here for AP227 plants and PCF files, and for IFC models with pipe
            segments, fittings or valves. This file has none.
            <template #actions
              ><button class="button" @click="appearance.tabs.explorer = 'structure'">
                Show the structure
              </button></template
            >
          </EmptyState>
          <EmptyState v-else icon="list-tree" title="No products">
            This file has instances, but no product structure.
            <template #actions
              ><button class="button" @click="appearance.tabs.explorer = 'types'">Browse by type</button></template
            >
          </EmptyState>
        </template>
      </TreeView>
    </div>
    <PartMenu ref="menu" />
    <p v-if="selectionIsElsewhere" class="elsewhere muted small" role="status">
      #{{ doc.selection.instance }} is not part of the {{ name }}.
      <button class="link" @click="appearance.tabs.explorer = 'types'">Show in Types</button>
    </p>
  </div>
</template>

<style scoped>
.elsewhere {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
}
</style>
