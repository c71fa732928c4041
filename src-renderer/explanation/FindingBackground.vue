<script setup lang="ts">
import { FAULT_HEADINGS, type Background } from '@shared/protocol/background'
import { computed } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'

/** What a rule is for, whose fault its violation is, and what the receiver would notice. */
const {
  doc,
  background,
  rule = undefined,
} = defineProps<{ doc: OpenDocument; background: Background; rule?: string }>()
const emit = defineEmits<{ muted: [] }>()
const workspace = useWorkspace()
const notices = useNotices()

const isMutable = computed(() => !!background.fault && background.fault.of !== 'file')
const isMuted = computed(() => rule !== undefined && workspace.mutedRules.includes(rule))

async function setMuted(name: string, muted: boolean): Promise<void> {
  await doc.api.setMuted({ rule: name, muted })
  if (!muted) return
  const undo = { label: 'Unmute', run: () => doc.api.setMuted({ rule: name, muted: false }) }
  notices.show('info', `Muted ${doc.spellRule(name)} in every file.`, undo)
}

/** Muting takes the finding away, and this with it, so whoever listens is told first. */
function toggle(name: string): void {
  const muted = !isMuted.value
  void notices.attempt(() => setMuted(name, muted))
  if (muted) emit('muted')
}
</script>

<template>
  <div v-if="background.purpose || background.fault || background.effect" class="background selectable">
    <p v-if="background.purpose"><span class="muted">Why this rule: </span>{{ background.purpose }}</p>
    <div v-if="background.fault || background.effect" class="fault" :class="{ mutable: isMutable }">
      <p>
        <strong v-if="background.fault">{{ FAULT_HEADINGS[background.fault.of] }}</strong>
        {{ background.fault?.reason }} {{ background.effect }}
      </p>
      <button
        v-if="isMutable && rule"
        class="button compact"
        :title="`${isMuted ? 'Shows' : 'Hides'} every finding of this rule, in every file`"
        @click="toggle(rule)"
      >
        <AppIcon :name="isMuted ? 'bell' : 'bell-slash'" />{{ isMuted ? 'Unmute this rule' : 'Mute this rule' }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.background {
  display: grid;
  gap: 4px;
  margin-top: 6px;
  overflow-wrap: anywhere;
}

.mutable {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 5px 10px;
  padding: 6px 9px;
  border-radius: var(--radius);
  background: var(--selected-soft);
}

.mutable p {
  flex: 1 1 260px;
}

strong {
  font-weight: 600;
}

.button .codicon {
  font-size: 14px;
}
</style>
