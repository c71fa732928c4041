<script setup lang="ts">
import { counted } from '@shared/common/wording'
import { useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import InstanceName from '../components/InstanceName.vue'
import TreeView from '../lists/TreeView.vue'
import { useLazyTree } from '../lists/use-lazy-tree'
import { useDocument } from '../state/open-document'

const { query, prefersProducts } = defineProps<{ query: string; prefersProducts: boolean }>()
const doc = useDocument()
const view = useTemplateRef('view')

const tree = useLazyTree(
  async (_, page) => {
    const { total, items, areProducts } = await doc.api.search({
      documentId: doc.id,
      text: query,
      prefersProducts,
      ...page,
    })
    return {
      total,
      items: items.map((instance) => ({ key: String(instance.id), childCount: 0, instance, areProducts })),
    }
  },
  () => [query, prefersProducts, doc.state.revisions.model],
)

watch(
  () => query,
  () => {
    tree.cursor = -1
    void view.value?.scrollToCursor()
  },
)

defineExpose({ enter: () => view.value?.enter() })
</script>

<template>
  <div class="column">
    <p class="muted small" role="status">
      {{ tree.loaded ? counted(tree.lineCount, 'match', 'matches') : 'Searching…' }}
    </p>
    <div class="fill">
      <TreeView
        ref="view"
        label="Search results"
        flat
        :tree="tree"
        :is-selected="(row) => row.instance.id === doc.selection.instance"
        @choose="(row, gesture) => doc.selection.select(row.instance.id, 'tree', gesture === 'pass')"
      >
        <template #default="{ row }">
          <span v-if="row.areProducts" class="truncate" :title="row.instance.name">
            {{ row.instance.name }} <span class="muted small">{{ row.instance.type }}</span>
          </span>
          <InstanceName v-else class="found" :instance="row.instance" />
        </template>
        <template #empty>
          <EmptyState icon="search" title="No instance matches"
            >Try an id such as #12, an entity’s name, or part of a string.</EmptyState
          >
        </template>
      </TreeView>
    </div>
  </div>
</template>

<style scoped>
p {
  padding: 0 12px 4px;
}

/* Matches often share one long entity name, so that gives way to the names that tell them apart. */
.found {
  display: flex;
  gap: 4px;
}

.found :deep(.type) {
  flex: 1 0 9ch;
  max-width: max-content;
}
</style>
