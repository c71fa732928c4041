<script setup lang="ts">
import { matching } from '@shared/common/matching'
import type { CatalogueEntry, SchemaFile } from '@shared/protocol/schemas'
import { computed, ref } from 'vue'
import { fileNameOf } from '../components/paths'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import { useRuleFiles } from '../state/rule-files'
import { useSchemas } from '../state/schemas'
import { ORIGIN_NAMES, schemaTitle } from './schema-wording'

const { doc } = defineProps<{ doc: OpenDocument }>()
defineEmits<{ close: [pick?: PickItem] }>()

type NamedPick = PickItem & { label: string }

const files = useFiles()
const schemas = useSchemas()
const ruleFiles = useRuleFiles()
const text = ref('')
const listing = useAnswer(
  () => schemas.revision,
  () => doc.api.listSchemas({}),
)

const choose = (path: string | null): Promise<null> => doc.api.chooseSchema({ documentId: doc.id, path })

async function browse(): Promise<void> {
  const path = (await files.choose('schema')).at(0)
  if (path) await choose(path)
}

function filePick(file: SchemaFile): NamedPick {
  const icon = file.path === doc.state.schema?.chosen?.path ? 'check' : 'book'
  const detail = `${fileNameOf(file.path)}, ${ORIGIN_NAMES[file.origin]}`
  return { label: schemaTitle(file), detail, icon, run: () => choose(file.path) }
}

function downloadPick(entry: CatalogueEntry): NamedPick {
  return {
    label: `Download ${entry.edition}`,
    detail: entry.title,
    icon: 'cloud-download',
    run: () => schemas.download(entry),
  }
}

const picks = computed(() => {
  const { chosen = null, alternatives = [], downloads = [] } = doc.state.schema ?? {}
  const fitting = chosen ? [chosen, ...alternatives] : alternatives
  const others = (listing.value?.available ?? []).filter(({ path }) => !fitting.some((file) => file.path === path))
  const all: NamedPick[] = [
    ...fitting.map(filePick),
    ...downloads.map(downloadPick),
    { label: 'Choose automatically', icon: 'wand', run: () => choose(null) },
    { label: 'Use a schema file…', icon: 'folder-opened', run: browse },
    ...(chosen ? [{ label: 'Open the schema’s text', icon: 'go-to-file', run: () => files.open(chosen.path) }] : []),
    { label: 'Add a file of project rules…', icon: 'law', run: () => ruleFiles.add(doc) },
    ...others.map(filePick),
  ]
  return matching(all, text.value, ({ label, detail = '' }) => `${label} ${detail}`)
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Schema"
    :placeholder="`Choose the schema to check ${doc.state.name} against`"
    :picks="picks"
    :note="listing.error ?? doc.state.schema?.explanation ?? ''"
    @close="$emit('close', $event)"
  />
</template>
