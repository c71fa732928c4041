<script setup lang="ts">
import { counted, formatCount, listed } from '@shared/common/wording'
import type { TypeCount } from '@shared/protocol/forms'
import { computed } from 'vue'

const { counts } = defineProps<{ counts: TypeCount[] }>()

const MAX_NAMED = 4
const total = computed(() => counts.reduce((sum, { count }) => sum + count, 0))
const names = computed(() => counts.map(({ type, count }) => `${formatCount(count)} ${type}`))
</script>

<template>
  <span class="muted small counts" :title="names.join('\n')">{{
    total === 0 ? 'Nothing' : `${counted(total, 'instance')}: ${listed(names, 'and', MAX_NAMED)}`
  }}</span>
</template>

<style scoped>
.counts {
  display: block;
  overflow-wrap: anywhere;
}
</style>
