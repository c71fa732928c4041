<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { DeclarationLink } from '@shared/protocol/browsing'
import { ref } from 'vue'
import DeclarationName from './DeclarationName.vue'

const { most = 40 } = defineProps<{ links: DeclarationLink[]; most?: number }>()
const showsAll = ref(false)
</script>

<template>
  <div class="cloud">
    <DeclarationName v-for="link in showsAll ? links : links.slice(0, most)" :key="link.key" :to="link" />
    <button v-if="!showsAll && links.length > most" class="link" @click="showsAll = true">
      and {{ formatCount(links.length - most) }} more
    </button>
  </div>
</template>

<style scoped>
.cloud {
  display: flex;
  flex-wrap: wrap;
  gap: 1px 12px;
  min-width: 0;
}
</style>
