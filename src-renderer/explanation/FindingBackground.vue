<script setup lang="ts">
import { blamesSchema, FAULT_HEADINGS, type Background } from '@shared/protocol/background'
import { computed, useTemplateRef, watch } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'

/** What a rule is for, whose fault its violation is, and what the receiver would notice, around the message in the slot. */
const {
  doc,
  background,
  rule = undefined,
  brief,
  takesFocus,
} = defineProps<{
  doc: OpenDocument
  background: Background | null
  rule?: string
  /** Says only whose fault it is. */
  brief?: boolean
  /** Muting is the thing to do, so its button is focused as it appears. */
  takesFocus?: boolean
}>()
const emit = defineEmits<{ muted: [] }>()
const workspace = useWorkspace()
const notices = useNotices()

const button = useTemplateRef('button')
watch(button, (shown) => takesFocus && shown?.focus())

const isMutable = computed(() => blamesSchema(background?.fault))
const filesFault = computed(() => (background?.fault && !isMutable.value ? FAULT_HEADINGS[background.fault.of] : ''))
const effect = computed(() => (brief ? '' : background?.effect))
const isMuted = computed(() => rule !== undefined && workspace.mutedRules.includes(rule))

async function setMuted(name: string, muted: boolean): Promise<void> {
  await doc.api.setMuted({ rule: name, muted })
  if (!muted) return
  const undo = { label: 'Unmute', run: () => doc.api.setMuted({ rule: name, muted: false }) }
  notices.show('info', `Muted ${doc.spellRule(name)} in every file.`, undo)
}

function toggle(name: string): void {
  const muted = !isMuted.value
  void notices.attempt(() => setMuted(name, muted))
  if (muted) emit('muted')
}
</script>

<template>
  <div class="background">
    <div v-if="background?.fault && isMutable" class="mutable">
      <p class="selectable">
        <strong>{{ FAULT_HEADINGS[background.fault.of] }}</strong> {{ brief ? '' : background.fault.reason }}
      </p>
      <button
        v-if="rule"
        ref="button"
        class="button compact"
        :title="`${isMuted ? 'Shows' : 'Hides'} every finding of this rule, in every file`"
        @click="toggle(rule)"
      >
        <AppIcon :name="isMuted ? 'bell' : 'bell-slash'" />{{ isMuted ? 'Unmute this rule' : 'Mute this rule' }}
      </button>
    </div>
    <slot />
    <p v-if="background?.purpose && !brief" class="selectable">
      <span class="muted">Why this rule: </span>{{ background.purpose }}
    </p>
    <p v-if="filesFault || effect" class="selectable">
      <strong v-if="filesFault">{{ filesFault }}</strong> {{ effect }}
    </p>
  </div>
</template>

<style scoped>
.background {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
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
