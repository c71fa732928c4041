<script setup lang="ts">
import IconButton from '../components/IconButton.vue'
import SeverityIcon from '../components/SeverityIcon.vue'
import { useNotices } from '../state/notices'

const notices = useNotices()
</script>

<template>
  <div class="notices" aria-live="polite">
    <div
      v-for="notice in notices.shown"
      :key="notice.message"
      class="notice"
      :role="notice.severity === 'error' ? 'alert' : 'status'"
    >
      <SeverityIcon :severity="notice.severity" />
      <p class="fill selectable">{{ notice.message }}</p>
      <button v-if="notice.action" class="button compact" @click="notices.attempt(notice.action.run)">
        {{ notice.action.label }}
      </button>
      <IconButton icon="close" label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 200;
  right: 12px;
  bottom: 36px;
  display: grid;
  gap: 8px;
  width: min(440px, 100vw - 24px);
  pointer-events: none;
}

.notice {
  display: flex;
  gap: 9px;
  padding: 8px 8px 8px 12px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}

/* No wider than it must be, since the user is at work in the list beside it. */
.notice:has(.button) {
  justify-self: end;
}

.notice > .codicon {
  margin-top: 4px;
}

p {
  max-height: 30vh;
  padding: 3px 0;
  overflow: auto;
}
</style>
