<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { DiffHunk } from '@shared/protocol/fixes'
import { computed } from 'vue'
import { markedLines } from './marked-lines'

const { hunks, hunkCount } = defineProps<{ hunks: DiffHunk[]; hunkCount: number }>()
const marked = computed(() => hunks.map(markedLines))
const digits = computed(() => String(hunks.at(-1)?.line ?? 0).length + 1)
</script>

<template>
  <div class="diff" role="region" aria-label="Changes" tabindex="0" :style="{ '--digits': `${digits}ch` }">
    <div v-for="(lines, hunk) in marked" :key="hunk" class="hunk mono">
      <div v-for="({ side, number, pieces }, line) in lines" :key="line" class="line" :class="side">
        <span class="number">{{ number }}</span>
        <span class="sign">{{ side === 'added' ? '+' : '−' }}</span>
        <span class="fill selectable text">
          <component
            :is="!changed ? 'span' : side === 'added' ? 'ins' : 'del'"
            v-for="({ text, changed }, at) in pieces"
            :key="at"
            >{{ text }}</component
          >
        </span>
      </div>
    </div>
    <p v-if="hunkCount > hunks.length" class="muted small">and {{ counted(hunkCount - hunks.length, 'more place') }}</p>
  </div>
</template>

<style scoped>
.diff {
  min-height: 46px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

.hunk + .hunk {
  margin-top: 5px;
}

.line {
  display: flex;
  padding: 2px 8px 2px 4px;
  background: color-mix(in srgb, var(--tone) 8%, transparent);
}

.removed {
  --tone: var(--error);
}

.added {
  --tone: var(--success);
}

.number {
  flex: none;
  width: var(--digits);
  color: var(--text-faint);
  text-align: right;
}

.sign {
  flex: none;
  width: 3ch;
  color: var(--tone);
  text-align: center;
}

.text {
  white-space: pre-wrap;
}

ins,
del {
  border-radius: 2px;
  background: color-mix(in srgb, var(--tone) 26%, transparent);
  text-decoration: none;
}

p {
  padding: 6px 10px;
}
</style>
