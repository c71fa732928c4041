<script setup lang="ts">
import ModalDialog from './ModalDialog.vue'

/** The first choice is the one that Enter takes. */
defineProps<{ title: string; message: string; choices: string[] }>()
defineEmits<{ close: [choice?: string] }>()
</script>

<template>
  <ModalDialog :title="title" :width="430" @dismiss="$emit('close')">
    <p class="muted">{{ message }}</p>
    <template #footer>
      <button
        v-for="(choice, at) in choices"
        :key="choice"
        class="button"
        :class="{ primary: at === 0 }"
        :data-initial-focus="at === 0 || undefined"
        @click="$emit('close', choice)"
      >
        {{ choice }}
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
p {
  padding: 0 16px 6px;
  overflow-wrap: anywhere;
}
</style>
