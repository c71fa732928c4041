<script setup lang="ts">
import type { CatalogueEntry } from '@shared/protocol/schemas'
import AppIcon from '../components/AppIcon.vue'
import { useSchemas } from '../state/schemas'

/** Without `named`, the edition is in the button's accessible name only. */
defineProps<{ entry: CatalogueEntry; named?: boolean }>()
const schemas = useSchemas()
</script>

<template>
  <button
    class="button compact"
    :aria-label="`Download ${entry.edition}`"
    :title="`From ${entry.url}`"
    :disabled="schemas.downloading.has(entry.key)"
    @click="schemas.download(entry)"
  >
    <AppIcon v-if="schemas.downloading.has(entry.key)" name="loading" spin />
    <AppIcon v-else name="cloud-download" />
    Download {{ named ? entry.edition : '' }}
  </button>
</template>
