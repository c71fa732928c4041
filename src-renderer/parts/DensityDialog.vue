<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { AssumedDensity } from '@shared/protocol/part-list'
import { assumedDensities, type PartMaterials } from '@shared/protocol/parts'
import { MAX_DENSITY } from '@shared/protocol/piping-conventions'
import { computed, reactive } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'

const { materials } = defineProps<{ materials: PartMaterials }>()
const emit = defineEmits<{ close: [densities?: AssumedDensity[]] }>()

const common = materials.common.toSorted((a, b) => a.material.localeCompare(b.material))
const chosenFor = (name: string): number | undefined =>
  materials.chosen.find(({ material }) => material === name)?.density
const isFirstTime = materials.chosen.length === 0

/** An empty field is the empty string, as Vue gives it. The usual density of a name is offered until the user has chosen. */
const rows = reactive(
  [...materials.named, { name: '', stated: undefined, usual: undefined }].map(({ name, stated, usual }) => {
    const typed: number | string = chosenFor(name) ?? (isFirstTime && stated === undefined ? usual?.density : '') ?? ''
    const others = materials.named.length > 0 ? 'All other parts' : 'All parts with no density'
    return { name, title: name || others, stated, typed }
  }),
)
const densities = computed(
  () =>
    assumedDensities.safeParse(
      rows.flatMap(({ name, typed }) => (typed === '' ? [] : { material: name, density: typed })),
    ).data,
)

const materialOf = (density: number | string): number | string =>
  common.some((each) => each.density === density) ? density : ''

function pick(row: (typeof rows)[number], event: Event): void {
  row.typed = Number((event.target as HTMLSelectElement).value) || ''
}
</script>

<template>
  <ModalDialog title="Materials for the weight" :width="520" @dismiss="emit('close')">
    <div class="dialog-body">
      <p class="muted small">
        A weight that rests on these is marked as assumed. They are remembered for this file, which is not changed.
      </p>
      <div class="fields" @keydown.enter.prevent="densities && emit('close', densities)">
        <template v-for="(row, at) in rows" :key="row.name">
          <span class="truncate" :title="row.title">{{ row.title }}</span>
          <select
            class="field"
            :aria-label="`Material: ${row.title}`"
            :value="materialOf(row.typed)"
            :data-initial-focus="at === 0 || undefined"
            @change="pick(row, $event)"
          >
            <option value="">{{ row.typed !== '' ? 'Another' : row.stated ? 'As in the file' : 'Not chosen' }}</option>
            <option v-for="{ material, density } in common" :key="material" :value="density">
              {{ material[0].toUpperCase() + material.slice(1) }}
            </option>
          </select>
          <input
            v-model="row.typed"
            class="field"
            type="number"
            min="0"
            step="any"
            :aria-label="`Density: ${row.title}`"
            :placeholder="row.stated ? String(Math.round(row.stated)) : ''"
          />
          <span class="muted">kg/m³</span>
        </template>
      </div>
      <p v-if="!densities" class="small" role="alert">
        A density must be above 0 and up to {{ formatCount(MAX_DENSITY) }}.
      </p>
    </div>
    <template #footer>
      <button class="button primary" :disabled="!densities" @click="emit('close', densities)">Weigh</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 150px 84px auto;
  align-items: center;
  gap: 6px 8px;
  max-height: 50vh;
  padding: 2px;
  overflow-y: auto;
}
</style>
