<script setup lang="ts">
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import UnitNote from '../../components/UnitNote.vue'
import ToolChoice from '../controls/ToolChoice.vue'
import { AXES, type Axis } from './section'
import type { SectionTool } from './section-tool'

const { tool, unitNote = undefined } = defineProps<{ tool: SectionTool; unitNote?: string; isExploded: boolean }>()

const STEPS = 200
const CHOICES = { ...Object.fromEntries(Object.keys(AXES).map((axis) => [axis, axis])), face: 'Face' }

const section = computed(() => tool.section.value)
const chosen = computed(() => (tool.awaitsFace.value ? null : section.value?.axis) ?? 'face')
const least = computed(() => tool.travel.value[0])
const stride = computed(() => (tool.travel.value[1] - least.value) / STEPS || 1)

function choose(choice: string): void {
  if (choice === 'face') tool.awaitFace()
  else tool.cutAcross(choice as Axis)
}

const numberIn = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber
</script>

<template>
  <div class="tool-panel" role="group" aria-label="Section">
    <div class="row">
      <ToolChoice label="Section by" :choices="CHOICES" :chosen="chosen" @choose="choose" />
      <span class="fill" />
      <IconButton icon="arrow-swap" label="Flip the section" :disabled="!section" @click="tool.flip()" />
      <IconButton icon="close" label="Close the section" @click="tool.close()" />
    </div>
    <p v-if="tool.awaitsFace.value" class="muted" role="status">Click a flat or round face to cut at.</p>
    <div v-else-if="section" class="row">
      <input
        class="fill"
        type="range"
        aria-label="Position of the section"
        :max="STEPS"
        :value="(section.offset - least) / stride"
        @input="tool.moveTo(least + numberIn($event) * stride)"
      />
      <input
        class="field"
        type="number"
        step="any"
        aria-label="Position in millimetres"
        :value="Number(section.offset.toFixed(3))"
        @change="tool.moveTo(numberIn($event))"
      />
      <span class="muted">mm</span>
    </div>
    <p v-if="isExploded" class="muted">The position is in the exploded view, not in the model.</p>
    <UnitNote :note="unitNote" />
  </div>
</template>

<style scoped>
[type='range'] {
  margin: 0 0 0 4px;
  accent-color: var(--accent-fill);
}

.field {
  width: 70px;
  height: 22px;
  padding: 0 5px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

::-webkit-inner-spin-button {
  display: none;
}
</style>
