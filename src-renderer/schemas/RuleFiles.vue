<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { counted } from '@shared/common/wording'
import type { RuleFile } from '@shared/protocol/schemas'
import { computed, ref } from 'vue'
import { fileNameOf } from '../components/paths'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import type { OpenDocument } from '../state/open-document'
import { useRuleFiles } from '../state/rule-files'

const { doc } = defineProps<{ doc: OpenDocument }>()
defineEmits<{ close: [pick?: PickItem] }>()

type NamedPick = PickItem & { label: string }

const ruleFiles = useRuleFiles()
const text = ref('')

function picksOf(file: RuleFile): NamedPick[] {
  const { path, rules, errors } = file
  const name = fileNameOf(path)
  const detail = errors > 0 ? counted(errors, 'error') : rules === null ? 'not read yet' : counted(rules, 'rule')
  return [
    { label: `Open ${name}`, detail, icon: errors > 0 ? 'error' : 'go-to-file', run: () => ruleFiles.open(file) },
    { label: `Remove ${name}`, detail: path, icon: 'close', run: () => ruleFiles.remove(doc, file) },
  ]
}

const picks = computed(() => {
  const add: NamedPick = { label: 'Add a rules file…', icon: 'add', run: () => ruleFiles.add(doc) }
  return matching([...doc.state.ruleFiles.flatMap(picksOf), add], text.value, ({ label }) => label)
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Project rules"
    :placeholder="`The project rules that ${doc.state.name} is checked against`"
    :picks="picks"
    note="A rules file holds EXPRESS RULEs and FUNCTIONs of your own, which see every name of the schema."
    @close="$emit('close', $event)"
  />
</template>
