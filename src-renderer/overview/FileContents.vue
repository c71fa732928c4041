<script setup lang="ts">
import { counted, formatCount } from '@shared/common/wording'
import type { FileSummary } from '@shared/protocol/browsing'
import type { PmiCategory } from '@shared/protocol/pmi'
import { PMI_TABLE, TYPES_TABLE } from '@shared/protocol/tables'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import { useDocument } from '../state/open-document'
import { showTable } from '../table/show-table'
import SheetSection from '../inspector/SheetSection.vue'

const { summary } = defineProps<{ summary: FileSummary; folded: boolean }>()

const PMI_LABELS: [PmiCategory, string][] = [
  ['dimension', 'Dimensions'],
  ['tolerance', 'Geometric tolerances'],
  ['datum', 'Datums'],
  ['datum target', 'Datum targets'],
]
/** An IFC project assigns dozens. */
const MAX_UNFOLDED_UNITS = 8

const doc = useDocument()
const commands = useCommands()
const pmi = computed(() => PMI_LABELS.filter(([category]) => summary.pmi[category] > 0))
const pmiCount = computed(() => pmi.value.reduce((sum, [category]) => sum + summary.pmi[category], 0))
</script>

<template>
  <SheetSection v-if="pmiCount > 0" title="Semantic PMI" :count="pmiCount">
    <button
      v-for="[category, label] in pmi"
      :key="category"
      class="line row"
      @click="showTable(doc, PMI_TABLE, { column: 'category', value: category })"
    >
      <span class="link fill truncate">{{ label }}</span>
      <span class="muted count">{{ formatCount(summary.pmi[category]) }}</span>
    </button>
  </SheetSection>
  <SheetSection v-if="summary.fields.length > 0" title="Header" :folded="folded">
    <dl>
      <div v-for="{ label, value } in summary.fields" :key="label">
        <dt>{{ label }}</dt>
        <dd class="selectable">{{ value }}</dd>
      </div>
    </dl>
  </SheetSection>
  <SheetSection
    v-if="summary.units.length > 0"
    title="Declared units"
    :count="summary.units.length"
    :folded="folded || summary.units.length > MAX_UNFOLDED_UNITS"
  >
    <p v-for="{ quantity, symbols } in summary.units" :key="quantity" class="line row selectable">
      <span class="muted fill truncate" :title="quantity">{{ quantity }}</span>
      <span class="symbols">{{ symbols.join(', ') }}</span>
    </p>
  </SheetSection>
  <SheetSection v-if="summary.products.total > 0" title="Products" :count="summary.products.total" :folded="folded">
    <button
      v-for="{ id, type, name } in summary.products.items"
      :key="id"
      class="line row"
      :title="`#${id} ${type} ${name}`"
      @click="doc.selection.select(id, 'search')"
    >
      <span class="link fill truncate">{{ name || type }}</span>
      <span class="instance-id">#{{ id }}</span>
    </button>
    <button
      v-if="summary.products.total > summary.products.items.length"
      class="line row"
      @click="commands.run('view.structure')"
    >
      <span class="link">All in the structure…</span>
    </button>
  </SheetSection>
  <SheetSection v-if="summary.types > 0" title="Types" :count="summary.types" :folded="folded">
    <p class="line row muted">{{ counted(summary.instances, 'instance') }} of {{ counted(summary.types, 'type') }}</p>
    <button
      v-for="{ key, name, count } in summary.commonestTypes"
      :key="key"
      class="line row"
      :title="name"
      @click="showTable(doc, key)"
    >
      <span class="link fill truncate">{{ name }}</span>
      <span class="muted count">{{ formatCount(count) }}</span>
    </button>
    <button class="line row" @click="showTable(doc, TYPES_TABLE)"><span class="link">All counts by type…</span></button>
  </SheetSection>
</template>

<style scoped>
.line {
  width: 100%;
  min-height: 24px;
  padding: 0 12px;
  outline-offset: -2px;
  text-align: left;
}

button.line:hover {
  background: var(--hover);
}

.count {
  font-variant-numeric: tabular-nums;
}

.symbols {
  max-width: 60%;
  overflow-wrap: anywhere;
  text-align: right;
}
</style>
