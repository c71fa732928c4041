<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { TreeRow } from '@shared/protocol/browsing'
import { computed } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import PipingIcon from '../piping/tree/PipingIcon.vue'

const { row } = defineProps<{ row: TreeRow }>()
defineEmits<{ table: [] }>()

const ICONS: Record<TreeRow['role'], string | null> = {
  product: 'package',
  body: 'primitive-square',
  type: 'symbol-class',
  group: 'folder',
  instance: null,
  uses: 'arrow-right',
  'used-by': 'arrow-left',
}

const icon = computed(() => ICONS[row.role])
const id = computed(() =>
  row.instance !== undefined && row.label.split(' ')[0] === `#${row.instance}` ? `#${row.instance}` : '',
)
/** `bolt_2` of `bolt` is shown as one word, or a narrow tree would cut off all that tells it from `bolt_1`. */
const suffix = computed(() =>
  row.usage !== undefined && row.detail.startsWith(row.label) ? row.detail.slice(row.label.length) : '',
)
const tooltip = computed(() => {
  const relation = row.via && (row.role === 'uses' ? `The value of ${row.via}` : `Uses the row above as its ${row.via}`)
  return [row.label, row.detail, relation].filter(Boolean).join('\n')
})
</script>

<template>
  <PipingIcon v-if="row.symbol" :symbol="row.symbol" />
  <AppIcon v-else-if="icon" :name="icon" :class="row.role" />
  <span class="fill truncate" :title="tooltip">
    <span v-if="row.via" class="muted">{{ `${row.via} ` }}</span>
    <span class="instance-id">{{ id }}</span>{{ row.label.slice(id.length) }}<span class="muted">{{ suffix }}</span
    >{{ ' ' }}
    <span v-if="row.role !== 'type' && !suffix" class="muted detail">{{ row.detail }}</span>
  </span>
  <!-- For the mouse. The keyboard has the button above the tree. -->
  <span v-if="row.role === 'type'" class="to-table" title="Show as a table" @click.stop="$emit('table')"
    ><AppIcon name="table"
  /></span>
  <span v-if="row.role === 'type'" class="muted small">{{ row.detail }}</span>
  <span v-if="row.count !== undefined" class="muted small" title="Components">{{ formatCount(row.count) }}</span>
</template>

<style scoped>
.codicon {
  color: var(--text-muted);
}

.codicon.product {
  color: var(--accent);
}

.codicon.type,
.codicon.uses {
  color: var(--syntax-type);
}

.codicon.used-by {
  color: var(--syntax-keyword);
}

.to-table {
  display: none;
  flex: none;
  padding: 3px;
  cursor: pointer;
}

[role='treeitem']:hover > .to-table {
  display: flex;
}

.to-table:hover .codicon {
  color: var(--accent);
}

.detail {
  margin-left: 3px;
  font-size: var(--text-size-small);
}
</style>
