<script setup lang="ts">
import IconButton from '../../components/IconButton.vue'
import type { Explosion } from './explosion'

const { explosion } = defineProps<{ explosion: Explosion }>()
const { amount } = explosion

function slide({ target }: Event): void {
  amount.value = (target as HTMLInputElement).valueAsNumber / 100
}
</script>

<template>
  <div class="tool-panel" role="group" aria-label="Exploded view">
    <div class="row">
      <p>Explode</p>
      <input
        class="fill"
        type="range"
        aria-label="How far the parts are apart"
        :value="100 * (amount ?? 0)"
        :disabled="!explosion.hasPieces"
        @input="slide"
      />
      <IconButton icon="close" label="Put the parts back" @click="explosion.close()" />
    </div>
    <p class="muted" role="status">
      {{
        explosion.hasPieces
          ? 'Only the view changes. Measuring puts the parts back.'
          : 'There is nothing to take apart.'
      }}
    </p>
  </div>
</template>

<style scoped>
input {
  margin: 0;
  accent-color: var(--accent-fill);
}
</style>
