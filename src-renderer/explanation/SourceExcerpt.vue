<script setup lang="ts">
import type { Span } from '@shared/common/finding'
import type { CodeToken, Explanation } from '@shared/protocol/explanations'
import { computed, useTemplateRef, watch } from 'vue'
import { useFiles } from '../state/files'
import CodeText from './CodeText.vue'

/** `current` is the part that the tree's cursor is on. A text that is built in has no file to open. */
const { excerpt, current } = defineProps<{
  excerpt: Explanation['excerpts'][number]
  current: Span | null
  isBuiltIn: boolean
}>()
const files = useFiles()
const scroller = useTemplateRef('scroller')

const MAX_INDENT = 16
const place = computed(() => `${excerpt.path.split(/[\\/]/).at(-1) ?? ''}:${excerpt.range.line}`)

function classOf({ start }: CodeToken): Record<string, boolean> {
  const holdsIt = (span: Span): boolean => span.start <= start && start < span.end
  return { blamed: excerpt.blamed.some(holdsIt), current: current !== null && holdsIt(current) }
}

async function openSchema(): Promise<void> {
  const { path, range } = excerpt
  ;(await files.open(path))?.showInText(range, true)
}

watch(
  () => [scroller.value, excerpt.range.line, current?.start],
  () => {
    const box = scroller.value
    const mark = box?.querySelector<HTMLElement>('.current') ?? box?.querySelector<HTMLElement>('.blamed')
    if (box) box.scrollTop = mark ? mark.offsetTop - box.clientHeight / 3 : 0
  },
  { flush: 'post' },
)
</script>

<template>
  <section class="source" aria-label="Source">
    <h3 class="row">
      <span class="caption">Source</span>
      <span class="fill truncate muted small">{{ excerpt.title }}</span>
      <span v-if="isBuiltIn" class="muted small truncate">{{ excerpt.path }}</span>
      <button v-else class="link small truncate" role="link" title="Open the schema here" @click="openSchema">
        {{ place }}
      </button>
    </h3>
    <div ref="scroller" class="text selectable" tabindex="0">
      <p v-if="excerpt.remark" class="remark muted">{{ excerpt.remark }}</p>
      <div v-for="({ indent, tokens }, at) in excerpt.lines" :key="at" class="line">
        <span class="number mono" aria-hidden="true">{{ excerpt.range.line + at }}</span>
        <CodeText :tokens="tokens" :class-of="classOf" :style="{ paddingLeft: `${Math.min(indent, MAX_INDENT)}ch` }" />
      </div>
    </div>
  </section>
</template>

<style scoped>
.source {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

h3 {
  flex: none;
  height: 30px;
  padding: 0 12px;
  font-weight: 400;
}

.text {
  position: relative;
  margin: 0 12px 10px;
  padding: 6px 8px;
  overflow: hidden auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-side);
}

.remark {
  margin-bottom: 4px;
  font-size: 12px;
  font-style: italic;
}

.line {
  display: flex;
  gap: 10px;
  line-height: 18px;
}

.number {
  flex: none;
  min-width: 3ch;
  color: var(--text-faint);
  font-size: 10.5px;
  text-align: right;
  user-select: none;
}

.line :deep(.current) {
  background: var(--selected);
}

.line :deep(.blamed) {
  box-shadow: 0 1.5px var(--error);
}

.line :deep(.blamed:not(.current)) {
  background: color-mix(in srgb, var(--error) 14%, transparent);
}
</style>
