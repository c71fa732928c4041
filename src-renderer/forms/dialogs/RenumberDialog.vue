<script setup lang="ts">
import { computed, ref } from 'vue'
import ModalDialog from '../../dialogs/ModalDialog.vue'

const emit = defineEmits<{ close: [start?: number] }>()

const text = ref('1')
const start = computed(() =>
  /^\s*#?0*[1-9]\d{0,14}\s*$/.test(text.value) ? Number(text.value.replace('#', '')) : null,
)

function accept(): void {
  if (start.value !== null) emit('close', start.value)
}
</script>

<template>
  <ModalDialog title="Renumber the file" :width="430" @dismiss="emit('close')">
    <div class="dialog-body">
      <p class="muted">The instances are numbered without gaps, in the order written. Nothing but ids changes.</p>
      <label class="row">
        First id
        <input v-model="text" class="field" inputmode="numeric" data-initial-focus @keydown.enter.prevent="accept" />
      </label>
      <p v-if="start === null" class="muted small" role="status">Give a whole number from 1, of at most 15 digits.</p>
    </div>
    <template #footer>
      <button class="button primary" :disabled="start === null" @click="accept">Renumber</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>
