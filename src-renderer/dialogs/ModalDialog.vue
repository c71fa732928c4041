<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import { onUnmounted } from 'vue'
import IconButton from '../components/IconButton.vue'

/** A `bare` dialog hangs from the top with no heading, like a command palette. Focus starts at `data-initial-focus`. */
defineProps<{ title: string; width: number; bare?: boolean }>()
defineEmits<{ dismiss: [] }>()

// Given back by hand and at once: the library does it later, which would undo the focus that a command sets.
const opener = document.activeElement
onUnmounted(() => opener instanceof HTMLElement && opener.focus())

function focusFirst(event: Event): void {
  const initial = (event.target as HTMLElement).querySelector<HTMLElement>('[data-initial-focus]')
  if (!initial) return
  event.preventDefault()
  initial.focus()
}

function stayForNotices(event: Event): void {
  if ((event.target as Element).closest('.notices')) event.preventDefault()
}
</script>

<template>
  <DialogRoot open @update:open="$emit('dismiss')">
    <DialogPortal>
      <DialogOverlay class="dialog-backdrop" :class="{ bare }">
        <DialogContent
          class="dialog"
          :style="{ width: `${width}px` }"
          :aria-describedby="undefined"
          @open-auto-focus="focusFirst"
          @close-auto-focus.prevent
          @interact-outside="stayForNotices"
        >
          <header v-show="!bare" class="row">
            <DialogTitle class="fill selectable">{{ title }}</DialogTitle>
            <IconButton icon="close" label="Close" @click="$emit('dismiss')" />
          </header>
          <slot />
          <footer v-if="$slots.footer" class="row"><slot name="footer" /></footer>
        </DialogContent>
      </DialogOverlay>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-backdrop {
  position: fixed;
  z-index: 100;
  inset: 0;
  display: flex;
  align-items: center;
  justify-content: center;
  padding: 20px;
  background: var(--backdrop);
}

.dialog-backdrop.bare {
  align-items: flex-start;
  padding-top: 44px;
  background: none;
}

.dialog {
  display: flex;
  flex-direction: column;
  max-width: 100%;
  max-height: 100%;
  overflow: hidden;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  outline: none;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.dialog > header {
  padding: 13px 12px 10px 16px;
}

.dialog > header h2 {
  font-size: 14px;
  font-weight: 600;
}

.dialog-body {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 2px 16px 6px;
  overflow: hidden auto;
}

/* A checkbox, then its text. */
.dialog-body .option {
  display: flex;
  align-items: flex-start;
  gap: 6px;
}

.dialog-body [type='checkbox'] {
  flex: none;
  accent-color: var(--accent-fill);
}

.dialog > footer {
  justify-content: flex-end;
  gap: 8px;
  padding: 12px 16px;
}
</style>
