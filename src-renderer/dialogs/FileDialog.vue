<script setup lang="ts">
import { folded } from '@shared/common/matching'
import type { OpenKind } from '@shared/protocol/api'
import { exportTitle, formatName, hasEnding, withEnding, type ExportKind } from '@shared/protocol/export-kind'
import type { FolderEntry } from '@shared/protocol/workspace'
import { computed, h, onMounted, ref, useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { fileNameOf, folderOf, isDataFile, isIdsFile, isSchemaFile } from '../components/paths'
import { useListCursor } from '../lists/list-cursor'
import { useConnection } from '../state/connection'
import { useDialogs } from '../state/dialogs'
import ChoiceDialog from './ChoiceDialog.vue'
import FileList from './FileList.vue'
import { FolderBrowser, type Target } from './folder-browser'
import ModalDialog from './ModalDialog.vue'

/** `kind` is given when what is saved is an export. */
const {
  purpose,
  kind = undefined,
  folder = undefined,
  name = '',
} = defineProps<{ purpose: OpenKind | 'save'; kind?: ExportKind; folder?: string; name?: string }>()
const emit = defineEmits<{ close: [path?: string] }>()

const WORDING = {
  any: { title: 'Open a file', action: 'Open', kinds: 'STEP, IFC, PCF or EXPRESS files' },
  earlier: { title: 'Choose the earlier file', action: 'Compare', kinds: 'STEP or IFC files' },
  schema: { title: 'Choose a schema file', action: 'Choose', kinds: 'EXPRESS files' },
  ids: { title: 'Attach an IDS file', action: 'Attach', kinds: 'IDS files' },
  save: { title: 'Save as', action: 'Save', kinds: 'STEP, IFC or EXPRESS files' },
}
const wording = kind
  ? { title: exportTitle(kind), action: 'Export', kinds: `${formatName(kind.endings[0])} files` }
  : WORDING[purpose]

const dialogs = useDialogs()
const browser = new FolderBrowser(useConnection().api)
const { listing, error } = browser
const list = useTemplateRef('list')
const field = useTemplateRef('field')
const typed = ref(name)
const filter = ref('')
const showAll = ref(false)

const entries = computed(() => (listing.value?.entries ?? []).filter(isListed))
const { cursor, steer } = useListCursor(
  () => entries.value.length,
  (row) => list.value?.scrollTo(row),
)
cursor.value = -1

function isListed({ name, isFolder }: FolderEntry): boolean {
  if (!folded(name).includes(filter.value)) return false
  const fits = kind
    ? hasEnding(name, kind.endings.slice(0, 1))
    : purpose === 'ids'
      ? isIdsFile(name)
      : isSchemaFile(name) || (purpose !== 'schema' && isDataFile(name))
  return showAll.value || ((isFolder || fits) && !name.startsWith('.'))
}

function onInput(): void {
  const filters = purpose !== 'save' && folderOf(typed.value) === '' && !/^(\.\.?|~)$/.test(typed.value)
  filter.value = filters ? folded(typed.value) : ''
  const exact = entries.value.findIndex((entry) => entry.name === typed.value)
  cursor.value = filter.value ? Math.max(0, exact) : -1
  error.value = null
}

function point(row: number): void {
  cursor.value = row
  if (!entries.value[row].isFolder) typed.value = entries.value[row].name
}

function arrive(keepName: boolean): void {
  if (!keepName) typed.value = name
  filter.value = ''
  cursor.value = -1
  field.value?.focus()
}

async function visit(path: string | null | undefined): Promise<void> {
  if (path && (await browser.visit(path))) arrive(purpose === 'save')
}

async function mayReplace({ path }: Target): Promise<boolean> {
  const question = { title: `Replace ${fileNameOf(path)}?`, message: 'A file of this name is already in this folder.' }
  return !!(await dialogs.show<string>((onClose) => h(ChoiceDialog, { ...question, choices: ['Replace'], onClose })))
}

async function accept(): Promise<void> {
  const entry = cursor.value < 0 ? undefined : entries.value.at(cursor.value)
  if (entry?.isFolder) return visit(entry.path)
  const target = await browser.follow(entry?.name ?? typed.value, (name) => (kind ? withEnding(name, kind) : name))
  if (target === 'entered') arrive(false)
  else if (!target) return
  else if (purpose === 'save' ? !target.exists || (await mayReplace(target)) : target.exists) emit('close', target.path)
  else if (purpose !== 'save') {
    typed.value = fileNameOf(target.path)
    error.value = `There is no file named ${typed.value} in this folder.`
  }
}

/** Typing replaces the name and keeps its extension. The dialog library selects it all just after this event. */
function selectStem(): void {
  queueMicrotask(() => field.value?.setSelectionRange(0, name.replace(/\.[^.]*$/, '').length))
}

onMounted(async () => {
  if (!(await browser.visit(folder))) await browser.visit()
})
</script>

<template>
  <ModalDialog :title="wording.title" :width="720" @dismiss="emit('close')">
    <div class="row location">
      <IconButton
        icon="arrow-up"
        label="Parent folder (Alt+Up)"
        :disabled="!listing?.parent"
        @click="visit(listing?.parent)"
      />
      <span class="fill truncate selectable" :title="listing?.path">{{ listing?.path }}</span>
      <label class="row muted small"><input v-model="showAll" type="checkbox" @change="cursor = -1" /> All files</label>
    </div>
    <div class="browser" @keydown.alt.up.prevent="visit(listing?.parent)">
      <nav aria-label="Places">
        <button
          v-for="place in listing?.places"
          :key="place.path"
          class="row"
          :title="place.path"
          @click="visit(place.path)"
        >
          <AppIcon name="folder" class="muted" /><span class="truncate">{{ place.name }}</span>
        </button>
      </nav>
      <div class="fill">
        <EmptyState
          v-if="listing && entries.length === 0"
          icon="folder-opened"
          :title="filter ? 'No name here matches' : `No ${showAll ? 'files' : wording.kinds} here`"
        />
        <FileList v-else ref="list" :entries="entries" :cursor="cursor" @point="point" @accept="accept" />
      </div>
    </div>
    <NoteBar v-if="error" icon="error" tone="error">{{ error }}</NoteBar>
    <template #footer>
      <input
        ref="field"
        v-model="typed"
        class="field fill"
        aria-label="File name or path"
        placeholder="File name or path"
        spellcheck="false"
        data-initial-focus
        @focus.once="selectStem"
        @input="onInput"
        @keydown.exact="steer($event) && point(cursor)"
        @keydown.alt.up.prevent="visit(listing?.parent)"
        @keydown.enter.prevent="accept"
      />
      <button class="button primary" :disabled="!typed && cursor < 0" @click="accept">
        {{ wording.action }}
      </button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.location {
  padding: 0 16px 8px 12px;
}

.browser {
  display: flex;
  height: 340px;
  min-height: 96px;
  border-block: 1px solid var(--border);
  background: var(--surface);
}

nav {
  flex: none;
  width: 160px;
  padding: 6px;
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface-side);
}

nav button {
  width: 100%;
  height: 26px;
  padding: 0 8px;
  border-radius: var(--radius);
}

nav button:hover {
  background: var(--hover);
}
</style>
