<script setup lang="ts">
import { messageOf } from '@shared/common/user-error'
import { ref } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'

/** Asks for a name, and for what the slot adds. It stays open with the reason if `apply` rejects. */
const { initial = '', apply } = defineProps<{
  title: string
  action: string
  initial?: string
  apply: (name: string) => Promise<void>
}>()
const emit = defineEmits<{ close: [] }>()

const name = ref(initial)
const refusal = ref('')
const isApplying = ref(false)

async function submit(): Promise<void> {
  if (isApplying.value) return
  isApplying.value = true
  try {
    await apply(name.value.trim())
    emit('close')
  } catch (error) {
    refusal.value = messageOf(error)
  }
  isApplying.value = false
}
</script>

<template>
  <ModalDialog :title="title" :width="460" @dismiss="emit('close')">
    <div class="dialog-body diagram-form" @input="refusal = ''" @keydown.enter.prevent="submit">
      <label class="row">
        <span class="label">Name</span>
        <input
          v-model="name"
          class="field fill"
          spellcheck="false"
          maxlength="1000"
          data-initial-focus
          @focus="($event.target as HTMLInputElement).select()"
        />
      </label>
      <slot />
      <p v-if="refusal" class="refusal selectable" role="alert">{{ refusal }}</p>
    </div>
    <template #footer>
      <button class="button primary" :aria-busy="isApplying" @click="submit">{{ action }}</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style>
.diagram-form .label {
  flex: none;
  width: 76px;
  color: var(--text-muted);
}

.diagram-form .refusal {
  color: var(--error);
}
</style>
