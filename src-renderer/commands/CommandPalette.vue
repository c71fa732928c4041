<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'
import { useWorkspace } from '../state/workspace'
import { labelOf } from './command'
import { useCommands } from './commands'
import { documentPicks, filePicks } from './go-to-picks'

const { start } = defineProps<{ start: string }>()
defineEmits<{ close: [pick?: PickItem] }>()

const commands = useCommands()
const { active } = useWorkspace()
const doc = active?.browsable ? active : undefined
const placeholder = !doc
  ? 'Go to a recent file'
  : doc.state.language === 'express'
    ? 'Go to a declaration'
    : 'Go to #id, type or name'

const text = ref(start)
const wanted = computed(() => text.value.trim())
const listsCommands = computed(() => wanted.value.startsWith('>'))
const question = computed(() => (doc && wanted.value && !listsCommands.value ? wanted.value : null))
const found = useAnswer(
  () => question.value,
  async (asked) => (doc ? { asked, ...(await documentPicks(doc, asked)) } : null),
)
const waiting = computed(() => question.value !== null && found.error === null && found.value?.asked !== question.value)

const picks = computed((): PickItem[] => {
  if (!listsCommands.value) return [...((question.value && found.value?.picks) || []), ...filePicks(wanted.value)]
  const enabled = commands.all.filter(({ id, enabled = true }) => enabled && id !== 'view.commands')
  return matching(enabled, wanted.value.slice(1), ({ title }) => title).map((command) => ({
    label: labelOf(command),
    keys: commands.keysOf(command.id),
    run: () => commands.run(command.id),
  }))
})

const note = computed(() => {
  if (wanted.value === '') return `Type > for commands${doc ? ', or : for a line' : ''}.`
  return found.error ?? (found.value?.note || (picks.value.length === 0 && !waiting.value ? 'Nothing matches.' : ''))
})
</script>

<template>
  <QuickPick
    v-model="text"
    :title="listsCommands ? 'Commands' : 'Go to'"
    :placeholder="placeholder"
    :picks="picks"
    :note="note"
    :waiting="waiting"
    @close="$emit('close', $event)"
  />
</template>
