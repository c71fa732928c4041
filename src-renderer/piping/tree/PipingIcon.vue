<script setup lang="ts">
import type { PipingSymbol } from '@shared/protocol/piping'

defineProps<{ symbol: PipingSymbol }>()

/** After the symbols of piping diagrams, on a grid of 16. */
const OUTLINES: Record<PipingSymbol, string> = {
  plant: 'M2 14V7l4 2.5V7l4 2.5V2h4v12z',
  system: 'M1.5 8H6m8.5-5H6v10h8.5M6 8h8.5',
  line: 'M1.5 12.5H8v-9h6.5M1.5 10.5v4m13-13v4',
  connector: 'M1.5 8H7m0 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  pipe: 'M1.5 5.5h13v5h-13z',
  elbow: 'M2.5 13.5A11 11 0 0 1 13.5 2.5v5a6 6 0 0 0-6 6z',
  tee: 'M1.5 3.5h13v4H10V13H6V7.5H1.5z',
  cross: 'M6 1.5h4V6h4.5v4H10v4.5H6V10H1.5V6H6z',
  reducer: 'M2.5 3l11 3v4l-11 3z',
  flange: 'M9 2.5h3.5v11H9zM9 5.5H3v5h6',
  olet: 'M1.5 12.5h13M4 12.5l2-4v-4h4v4l2 4',
  cap: 'M4 3.5h4a4.5 4.5 0 0 1 0 9H4z',
  coupling: 'M4.5 4.5h7v7h-7zM1 8h3.5m7 0H15',
  union: 'M8 2.5v11M5 5v6m6-6v6M1 8h4m6 0h4',
  gasket: 'M2 8a6 6 0 1 0 12 0A6 6 0 1 0 2 8m3.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0',
  valve: 'M1.5 4v8l13-8v8z',
  strainer: 'M1.5 5h13M6 5l5.5 7m-2 1.5l4-3',
  instrument: 'M3.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0M8 6l2-2m-2 6.5v4',
  fitting: 'M5 3h6l3 5-3 5H5L2 8z',
  other: 'M3.5 3.5h9v9h-9z',
}
</script>

<template>
  <svg viewBox="0 0 16 16" :class="symbol" aria-hidden="true"><path :d="OUTLINES[symbol]" /></svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 15px;
  height: 15px;
  fill: none;
  stroke: var(--syntax-type);
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.2;
}

.plant,
.system,
.line {
  stroke: var(--accent);
}

.other {
  stroke: var(--text-muted);
}
</style>
