<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import { computed } from 'vue'
import type { Viewer } from '../use-viewer'

const { viewer } = defineProps<{ viewer: Viewer }>()

const places = computed(() => viewer.selected.found.places)
const pieces = computed(() => viewer.selected.found.pieces)
const share = computed(() => {
  if (pieces.value) return `1 of its ${formatCount(pieces.value)} pieces selected`
  return places.value && `${formatCount(places.value.meant)} of ${formatCount(places.value.all)} selected`
})
const otherPart = computed(() => {
  const [first] = viewer.selected.found.occurrences
  return viewer.doc.selection.occurrence?.piece && viewer.scene.value?.occurrences.at(first)?.otherPart?.name
})
const facts = computed(() => [otherPart.value, share.value].filter(Boolean))
</script>

<template>
  <p v-if="facts.length > 0" class="row" role="status" aria-label="Selection in 3D">
    <span>{{ facts.join(' · ') }}</span>
    <button v-if="pieces" type="button" class="link" @click="viewer.doc.selection.selectAllPieces()">
      Select all of it
    </button>
    <button v-else-if="places" type="button" class="link" @click="viewer.doc.selection.selectAllOccurrences()">
      Select all occurrences
    </button>
  </p>
</template>
