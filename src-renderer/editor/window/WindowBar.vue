<script setup lang="ts">
import type { TextPosition } from '@shared/common/finding'
import { formatCount } from '@shared/common/wording'
import type { WindowPlace } from '@shared/protocol/text-window'
import { computed } from 'vue'
import { useCommands } from '../../commands/commands'
import IconButton from '../../components/IconButton.vue'
import NoteBar from '../../components/NoteBar.vue'
import { useNotices } from '../../state/notices'
import type { SlidingWindow } from './sliding-window'

const STEPS = 1000

const { stretch } = defineProps<{ stretch: SlidingWindow; finding: boolean }>()
const commands = useCommands()
const { attempt } = useNotices()
const extent = computed(() => stretch.extent.value)

const shown = computed(() => {
  const { start } = stretch
  const { end, linesAfter, cutsLine } = extent.value
  const between = (key: keyof TextPosition): string => `${formatCount(start[key])}–${formatCount(end[key])}`
  if (cutsLine && start.line === end.line) return `Columns ${between('column')} of line ${formatCount(start.line)}`
  return `Lines ${between('line')} of ${formatCount(end.line + linesAfter)}`
})
const step = computed(() => {
  const { from, to } = extent.value
  if (from === 0) return 0
  return Math.round(STEPS * (to === 1 ? 1 : (from + to) / 2))
})

const moveTo = (place: WindowPlace): void => void attempt(() => stretch.moveTo(place))
const slideTo = ({ target }: Event): void => moveTo({ fraction: (target as HTMLInputElement).valueAsNumber / STEPS })
</script>

<template>
  <div class="window-bar row small" role="group" aria-label="Part of the file shown">
    <span class="muted truncate" title="The file is big, so the editor holds a part of it at a time.">{{ shown }}</span>
    <IconButton icon="chevron-left" label="Earlier text" :disabled="extent.from === 0" @click="moveTo(stretch.start)" />
    <input
      class="fill"
      type="range"
      aria-label="Place in the file"
      :aria-valuetext="shown"
      :max="STEPS"
      :value="step"
      @change="slideTo"
    />
    <IconButton icon="chevron-right" label="Later text" :disabled="extent.to === 1" @click="moveTo(extent.end)" />
  </div>
  <NoteBar v-if="finding" icon="info" tone="info">
    Find and Replace cover only this part of the file.
    <button type="button" class="link" @click="commands.run('view.search')">Search all of it in the explorer</button>
  </NoteBar>
</template>

<style scoped>
.window-bar {
  flex: none;
  gap: 4px;
  padding: 2px 6px 2px 12px;
  border-bottom: 1px solid var(--border);
  font-variant-numeric: tabular-nums;
}

.window-bar > span {
  flex: 0 1 36ch;
}

input {
  min-width: 48px;
  accent-color: var(--accent);
}
</style>
