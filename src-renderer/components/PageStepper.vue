<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import IconButton from './IconButton.vue'

defineProps<{ total: number; size: number }>()
const offset = defineModel<number>({ required: true })
</script>

<template>
  <p v-if="total > size || offset > 0" class="row muted small">
    <span class="fill">{{ formatCount(offset + 1) }} to {{ formatCount(Math.min(total, offset + size)) }}</span>
    <IconButton icon="chevron-left" label="Previous page" :disabled="offset === 0" @click="offset -= size" />
    <IconButton icon="chevron-right" label="Next page" :disabled="offset + size >= total" @click="offset += size" />
  </p>
</template>
