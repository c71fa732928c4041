<script setup lang="ts">
import { matching } from '@shared/common/matching'
import type { AttachedIds } from '@shared/protocol/requirement-requests'
import { computed, ref } from 'vue'
import { useCommands } from '../commands/commands'
import { fileNameOf } from '../components/paths'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import type { OpenDocument } from '../state/open-document'

const { doc } = defineProps<{ doc: OpenDocument }>()
defineEmits<{ close: [pick?: PickItem] }>()

const commands = useCommands()
const text = ref('')

function removal({ path, folder, failure }: AttachedIds): PickItem & { label: string } {
  const label = `Remove ${fileNameOf(path)}${folder === null ? '' : ` from the folder ${fileNameOf(folder)}`}`
  return {
    label,
    detail: path,
    icon: failure ? 'error' : 'close',
    run: () => doc.api.detachIds({ documentId: doc.id, path }),
  }
}

const picks = computed(() => {
  const toFile = { label: 'Attach an IDS file…', icon: 'add', run: () => commands.run('ids.attach') }
  const toFolder = {
    label: 'Attach one to this folder…',
    icon: 'folder',
    run: () => commands.run('ids.attachToFolder'),
  }
  const all = [toFile, ...(doc.state.path === null ? [] : [toFolder]), ...doc.state.idsFiles.map(removal)]
  return matching(all, text.value, ({ label }) => label)
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="IDS files"
    :placeholder="`The IDS files that ${doc.state.name} is checked against`"
    :picks="picks"
    note="One that is attached to a folder holds for every IFC file in it and below it."
    @close="$emit('close', $event)"
  />
</template>
