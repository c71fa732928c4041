<script setup lang="ts">
import { Pane, Splitpanes } from 'splitpanes'
import 'splitpanes/dist/splitpanes.css'
import { computed, useTemplateRef, watch } from 'vue'

/** A hidden pane stays mounted, so that it is as it was left when it comes back. */
const { hidden = null } = defineProps<{ stacked?: boolean; hidden?: 'first' | 'second' | null }>()
/** The first pane's share, in percent. */
const split = defineModel<number>({ required: true })

const MIN_SHARE = 10
const share = computed(() => (hidden ? { first: 0, second: 100 }[hidden] : split.value))

const root = useTemplateRef<{ $el: HTMLElement }>('root')

/** Splitpanes makes the splitter itself, and gives it neither a name nor a value. */
function describeSplitter(): void {
  const splitter = root.value?.$el.querySelector(':scope > [role=separator]')
  splitter?.setAttribute('aria-label', 'Resize the panes')
  splitter?.setAttribute('aria-valuenow', String(Math.round(share.value)))
}
watch(share, describeSplitter, { flush: 'post' })

function onResized({ panes }: { panes: { size: number }[] }): void {
  if (!hidden && panes.length === 2) split.value = panes[0].size
}
</script>

<template>
  <Splitpanes
    ref="root"
    class="split-view"
    :class="{ whole: hidden }"
    :horizontal="stacked"
    :maximize-panes="false"
    @ready="describeSplitter"
    @direction-changed="describeSplitter"
    @resized="onResized"
  >
    <Pane :size="share" :min-size="hidden ? 0 : MIN_SHARE">
      <div v-show="hidden !== 'first'" class="column"><slot name="first" /></div>
    </Pane>
    <Pane :size="100 - share" :min-size="hidden ? 0 : MIN_SHARE">
      <div v-show="hidden !== 'second'" class="column"><slot name="second" /></div>
    </Pane>
  </Splitpanes>
</template>

<style>
.split-view.splitpanes > .splitpanes__pane {
  /* A nested splitter's grip sticks out, and `hidden` would let the pane be scrolled by that much. */
  overflow: clip;
  min-width: 0;
  min-height: 0;
  transition: none;
  will-change: auto;
}

.split-view > .splitpanes__splitter {
  position: relative;
  z-index: 5;
  flex: none;
  background: var(--border);
}

.split-view.whole > .splitpanes__splitter {
  display: none;
}

.split-view > .splitpanes__splitter::after {
  position: absolute;
  inset: -2px;
  content: '';
  transition: background 0.1s 0.1s;
}

.split-view > .splitpanes__splitter:is(:hover, :focus-visible)::after {
  background: var(--accent);
}
</style>
