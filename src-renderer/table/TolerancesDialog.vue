<script setup lang="ts">
import { pipingTolerances } from '@shared/protocol/audit-settings'
import { DEFAULT_PIPING_TOLERANCES, type PipingTolerances } from '@shared/protocol/piping-model'
import { computed, reactive } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import { useConnection } from '../state/connection'
import { useNotices } from '../state/notices'
import { useWorkspace } from '../state/workspace'

const emit = defineEmits<{ close: [] }>()

const FIELDS: [keyof PipingTolerances, string, string][] = [
  ['gap', 'Gap', 'How far apart connected points may be'],
  ['length', 'Length', 'How far a stated length may be from that between the ends'],
  ['diameter', 'Diameter', 'How much outside diameters may differ at a connection'],
]

const { api } = useConnection()
const { attempt } = useNotices()
const typed = reactive({ ...(useWorkspace().settings.pipingTolerances ?? DEFAULT_PIPING_TOLERANCES) })
const tolerances = computed(() => pipingTolerances.safeParse(typed).data)

async function accept(): Promise<void> {
  const chosen = tolerances.value
  if (!chosen) return
  emit('close')
  await attempt(() => api.updateSettings({ pipingTolerances: chosen }))
}
</script>

<template>
  <ModalDialog title="Piping tolerances" :width="490" @dismiss="emit('close')">
    <div class="dialog-body" @keydown.enter.prevent="accept">
      <label v-for="([key, title, meaning], at) in FIELDS" :key="key" class="row">
        <span class="fill">
          {{ title }}
          <span class="meaning muted small">{{ meaning }}</span>
        </span>
        <input
          v-model="typed[key]"
          class="field"
          type="number"
          min="0"
          step="any"
          :data-initial-focus="at === 0 || undefined"
        />
        <span class="muted">mm</span>
      </label>
      <p class="muted small" role="status">
        {{
          tolerances ? 'They hold for every file. Open files are checked again.' : 'Each must be a number, 0 or more.'
        }}
      </p>
    </div>
    <template #footer>
      <button class="button defaults" @click="Object.assign(typed, DEFAULT_PIPING_TOLERANCES)">Use the defaults</button>
      <button class="button primary" :disabled="!tolerances" @click="accept">Set</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.meaning {
  display: block;
}

input {
  width: 84px;
}

input:invalid {
  border-color: var(--error);
}

.defaults {
  margin-right: auto;
}
</style>
