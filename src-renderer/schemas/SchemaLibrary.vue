<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import SearchField from '../components/SearchField.vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import { useAnswer } from '../state/answer'
import { useConnection } from '../state/connection'
import { useFiles } from '../state/files'
import { useSchemas } from '../state/schemas'
import DownloadButton from './DownloadButton.vue'
import { ORIGIN_NAMES, schemaTitle } from './schema-wording'

const emit = defineEmits<{ close: [] }>()
const { api } = useConnection()
const files = useFiles()
const schemas = useSchemas()
const text = ref('')

const listing = useAnswer(
  () => schemas.revision,
  () => api.listSchemas({}),
)
const available = computed(() =>
  matching(listing.value?.available ?? [], text.value, (file) => `${schemaTitle(file)} ${file.path}`),
)
const downloads = computed(() => {
  const missing = (listing.value?.catalogue ?? []).filter((entry) => !entry.installed)
  return matching(missing, text.value, ({ edition, name, title }) => `${edition} ${name} ${title}`)
})

async function open(path: string): Promise<void> {
  if (await files.open(path)) emit('close')
}
</script>

<template>
  <ModalDialog title="Schema library" :width="720" @dismiss="emit('close')">
    <SearchField v-model="text" class="filter" label="Filter schemas" initial-focus />
    <div class="lists">
      <EmptyState v-if="listing.error" icon="error" title="The library could not be read">{{
        listing.error
      }}</EmptyState>
      <EmptyState v-else-if="!listing.value" icon="library" busy title="Looking for schemas" />
      <EmptyState v-else-if="available.length + downloads.length === 0" icon="search" title="No schema matches" />
      <section v-if="available.length > 0" aria-label="On this computer">
        <h3 class="caption">On this computer</h3>
        <div v-for="file in available" :key="file.path + file.name" class="schema row">
          <AppIcon name="book" class="here" />
          <div class="fill">
            <p class="truncate">{{ schemaTitle(file) }}</p>
            <p class="truncate muted small" :title="file.path">{{ file.path }}</p>
          </div>
          <span class="badge">{{ ORIGIN_NAMES[file.origin] }}</span>
          <button class="button compact" :aria-label="`Open ${schemaTitle(file)}`" @click="open(file.path)">
            Open
          </button>
        </div>
      </section>
      <section v-if="downloads.length > 0" aria-label="Available to download">
        <h3 class="caption">Available to download</h3>
        <div v-for="entry in downloads" :key="entry.key" class="schema row">
          <AppIcon name="cloud" class="muted" />
          <div class="fill">
            <p class="truncate">{{ entry.edition }} · {{ entry.name }}</p>
            <p class="truncate muted small">{{ entry.title }}</p>
          </div>
          <DownloadButton :entry="entry" />
        </div>
      </section>
    </div>
    <template #footer>
      <span class="fill truncate muted small selectable" :title="listing.value?.libraryFolder">{{
        listing.value?.libraryFolder
      }}</span>
      <button class="button" @click="schemas.addFile()">Add schema file…</button>
      <button class="button primary" @click="emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.filter {
  flex: none;
  margin: 0 16px 10px;
}

.lists {
  height: 440px;
  padding-bottom: 8px;
  overflow: auto;
  border-block: 1px solid var(--border);
  background: var(--surface);
}

h3 {
  padding: 12px 16px 4px;
}

.schema {
  gap: 10px;
  padding: 4px 16px;
}

.schema:hover {
  background: var(--hover);
}

.here {
  color: var(--accent);
}
</style>
