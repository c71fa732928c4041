<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue'
import FixDiff from './FixDiff.vue'
import type { Trial } from './trial'
import { verdictLines } from './verdict'

/** `long` says that the trial may take a while, so that it shows its progress and can be cancelled. The slot follows the verdict. */
defineProps<{ trial: Trial; long?: boolean }>()
defineEmits<{ cancel: [] }>()
</script>

<template>
  <div class="preview" :aria-busy="trial.running">
    <p v-if="trial.running && (long || !(trial.result || trial.refusal))" class="row muted">
      <AppIcon name="loading" spin />Trying it on a copy of the file
      <template v-if="long">
        <progress :value="trial.progress ?? 0" aria-label="Trial" />
        <button class="link" @click="$emit('cancel')">Cancel the trial</button>
      </template>
    </p>
    <template v-else-if="trial.result">
      <div class="verdict" role="status" aria-label="Verdict">
        <p
          v-for="{ tone, icon, heading, detail } in verdictLines(trial.result)"
          :key="heading + icon"
          :style="{ '--tone': `var(--${tone})` }"
        >
          <AppIcon :name="icon" />
          <span class="fill selectable"
            ><strong>{{ heading }}</strong
            >{{ detail && `: ${detail}` }}</span
          >
        </p>
      </div>
      <slot />
      <FixDiff v-if="trial.result.hunkCount > 0" :hunks="trial.result.hunks" :hunk-count="trial.result.hunkCount" />
      <p v-else class="muted">This leaves the text as it is.</p>
    </template>
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 10px;
  min-height: 90px;
}

.preview[aria-busy='true'] > :not(p) {
  opacity: 0.45;
  transition: opacity 0.15s 0.2s;
}

.verdict {
  display: grid;
  gap: 4px;
}

.verdict p {
  display: flex;
  gap: 7px;
}

.verdict .codicon {
  margin-top: 1px;
}

.verdict .codicon,
strong {
  color: var(--tone);
}

strong {
  font-weight: 600;
}

progress {
  width: 140px;
  margin: 0 6px;
}
</style>
