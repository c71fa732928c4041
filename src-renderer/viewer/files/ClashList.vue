<script setup lang="ts">
import { counted, millimetres } from '@shared/common/wording'
import { describeDistance, type ClashBetween, type ClashParty } from '@shared/protocol/clashes'
import { computed, shallowRef } from 'vue'
import IconButton from '../../components/IconButton.vue'
import type { Viewer } from '../use-viewer'
import type { ClashSearch } from './scene-files'

/** `said` are the notes that stand above the list already. */
const { viewer, search, said } = defineProps<{ viewer: Viewer; search: ClashSearch; said: string[] }>()

const ROWS_AT_A_TIME = 100

const { composition } = viewer
const { files } = composition
const rows = shallowRef(ROWS_AT_A_TIME)
const clashes = computed(() => (files.isSearchStale ? [] : (search.found?.clashes ?? [])))
const notes = computed(() => search.found?.notes.filter((note) => !said.includes(note)) ?? [])

const heading = computed(() => {
  const { found, error, clearance, fraction } = search
  if (error !== null) return `The search failed. ${error}`
  if (!found) return `Looking for clashes… ${Math.round(100 * fraction)}%`
  if (files.isSearchStale) return 'The files have changed since the search.'
  const meeting = found.clashes.filter(({ distance }) => distance < 0).length
  const near =
    clearance > 0 ? `, and ${counted(found.clashes.length - meeting, 'pair')} nearer than ${clearance} mm,` : ''
  const tested = found.files.reduce((sum, file) => sum + file.tested, 0)
  return `${counted(meeting, 'clash', 'clashes')}${near} among ${counted(tested, 'part')}`
})

const fileOf = ({ file }: ClashParty): string => search.docs[file].state.name
const titleOf = ({ a, b, distance }: ClashBetween): string =>
  `${a.title} in ${fileOf(a)} and ${b.title} in ${fileOf(b)} ${describeDistance(distance)}`
</script>

<template>
  <div class="row heading">
    <p class="fill" role="status">{{ heading }}</p>
    <IconButton
      v-if="search.found || search.error"
      icon="refresh"
      label="Look again"
      @click="files.findClashes(search.clearance)"
    />
    <IconButton
      icon="close"
      :label="search.found || search.error ? 'Close the clashes' : 'Cancel the search'"
      @click="files.endSearch()"
    />
  </div>
  <ul v-if="clashes.length > 0" aria-label="Clashes between the files">
    <li v-for="(clash, at) in clashes.slice(0, rows)" :key="at">
      <button
        type="button"
        class="clash"
        :title="titleOf(clash)"
        :aria-label="titleOf(clash)"
        :aria-current="clash === composition.clash"
        @click="viewer.showClash(clash)"
      >
        <span class="truncate">{{ clash.a.title }}</span><span class="muted truncate">{{ fileOf(clash.a) }}</span>
        <span :class="{ overlap: clash.distance < 0 }">{{ millimetres(Math.abs(clash.distance)) }}</span>
        <span class="truncate">{{ clash.b.title }}</span><span class="muted truncate">{{ fileOf(clash.b) }}</span>
        <span class="muted">{{ clash.distance < 0 ? 'deep' : 'apart' }}</span>
      </button>
    </li>
    <li v-if="clashes.length > rows">
      <p><button type="button" class="link" @click="rows += ROWS_AT_A_TIME">Show more</button></p>
    </li>
  </ul>
  <p v-for="note in notes" :key="note" class="note">{{ note }}</p>
</template>

<style scoped>
.heading {
  padding-top: 3px;
  border-top: 1px solid var(--border);
}

ul {
  max-height: min(200px, 16vh);
  overflow-y: auto;
}

.clash {
  display: grid;
  grid-template-columns: minmax(0, 1fr) fit-content(34%) auto;
  gap: 0 8px;
  width: 100%;
  padding: 3px 6px;
  border-radius: var(--radius);
  text-align: left;
}

.clash > :nth-child(3n) {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.clash:hover {
  background: var(--hover);
}

.clash[aria-current='true'] {
  background: var(--selected);
}

.overlap {
  color: var(--error);
}

.note {
  color: var(--warning);
}
</style>
