<script setup lang="ts">
import type { CodeToken } from '@shared/protocol/explanations'
import { useDocument } from '../state/open-document'

defineProps<{ tokens: CodeToken[]; classOf?: (token: CodeToken) => Record<string, boolean> }>()
const doc = useDocument()

const colourOf = ({ tone }: CodeToken): string | undefined => (tone ? `var(--syntax-${tone})` : undefined)
const isInstance = ({ tone, text }: CodeToken): boolean => tone === 'id' && text.startsWith('#')
</script>

<template>
  <code class="mono"
    ><template v-for="token in tokens" :key="token.start"
      ><button
        v-if="isInstance(token)"
        class="link"
        role="link"
        tabindex="-1"
        @click.stop="doc.selection.select(Number(token.text.slice(1)), 'link')"
        v-text="token.text" /><span
        v-else
        :class="classOf?.(token)"
        :style="{ color: colourOf(token) }"
        v-text="token.text" /></template
  ></code>
</template>

<style scoped>
code {
  font-size: 11.5px;
  font-variant-ligatures: none;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
