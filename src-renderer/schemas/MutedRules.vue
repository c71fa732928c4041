<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { mutedName, type MutedRule } from '@shared/common/muting'
import { counted, didYouMean } from '@shared/common/wording'
import { computed, ref } from 'vue'
import type { PickItem } from '../dialogs/picks'
import QuickPick from '../dialogs/QuickPick.vue'
import { useAnswer } from '../state/answer'
import { useConnection } from '../state/connection'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'

const { doc = undefined } = defineProps<{ doc?: OpenDocument }>()
defineEmits<{ close: [pick?: PickItem] }>()

type RulePick = PickItem & { label: string }

const { api } = useConnection()
const workspace = useWorkspace()
const text = ref('')
const mutable = useAnswer(
  () => (doc ? { documentId: doc.id, revision: doc.state.revisions.problems } : null),
  ({ documentId }) => api.getMutableRules({ documentId }),
)

const spelled = (name: string): string => doc?.spellRule(name) ?? name
const unmute = (rules: string[]): Promise<unknown> =>
  Promise.all(rules.map((rule) => api.setMuted({ rule, muted: false })))

function unmutePick(name: string): RulePick {
  const count = doc?.state.muted.rules.find((rule) => rule.name === name)?.count ?? 0
  const detail = `hides ${counted(count, 'finding')} here`
  return { label: `Unmute ${spelled(name)}`, detail, icon: 'bell', run: () => unmute([name]) }
}

function mutePick({ name, count }: MutedRule): RulePick {
  const run = (): Promise<null> => api.setMuted({ rule: name, muted: true })
  return { label: `Mute ${spelled(name)}`, detail: counted(count, 'finding'), icon: 'bell-slash', run }
}

const picks = computed(() => {
  const muted = workspace.mutedRules
  const all: RulePick[] = [
    ...muted.map(unmutePick),
    ...(muted.length > 1 ? [{ label: 'Unmute all', icon: 'bell', run: () => unmute(muted) }] : []),
    ...(mutable.value ?? []).toSorted((a, b) => a.name.localeCompare(b.name)).map(mutePick),
  ]
  return matching(all, text.value, ({ label }) => label)
})

const note = computed(() => {
  const name = mutedName(text.value)
  if (picks.value.length > 0 || name === '') return 'A muted rule stays muted in every file, until you unmute it.'
  const names = [...workspace.mutedRules, ...(mutable.value ?? []).map((rule) => rule.name)]
  return `No finding here has the rule or code ${name}.${didYouMean(name, names)}`
})
</script>

<template>
  <QuickPick
    v-model="text"
    title="Muted rules"
    placeholder="Mute or unmute a rule, a whole declaration or a code"
    :picks="picks"
    :note="mutable.error ?? note"
    :waiting="doc !== undefined && mutable.value === null && mutable.error === null"
    @close="$emit('close', $event)"
  />
</template>
