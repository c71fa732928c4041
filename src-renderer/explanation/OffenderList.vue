<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import { OFFENDERS_PER_PAGE, type Explanation } from '@shared/protocol/explanations'
import IconButton from '../components/IconButton.vue'
import InstanceLink from '../inspector/InstanceLink.vue'

defineProps<{ title: string; page: Explanation['offenders'] }>()
const emit = defineEmits<{ turn: [offset: number] }>()
</script>

<template>
  <section :aria-label="title">
    <h3 class="row">
      <span class="caption">{{ title }}</span>
      <span class="badge">{{ formatCount(page.total) }}</span>
      <template v-if="page.total > OFFENDERS_PER_PAGE">
        <span class="fill muted small range">
          {{ formatCount(page.offset + 1) }} to {{ formatCount(page.offset + page.items.length) }}
        </span>
        <IconButton
          icon="chevron-left"
          label="Previous page"
          :disabled="page.offset === 0"
          @click="emit('turn', page.offset - OFFENDERS_PER_PAGE)"
        />
        <IconButton
          icon="chevron-right"
          label="Next page"
          :disabled="page.offset + OFFENDERS_PER_PAGE >= page.total"
          @click="emit('turn', page.offset + OFFENDERS_PER_PAGE)"
        />
      </template>
    </h3>
    <InstanceLink v-for="instance in page.items" :key="instance.id" :instance="instance" />
  </section>
</template>

<style scoped>
h3 {
  height: 26px;
  margin-top: 4px;
  font-weight: 400;
}

.range {
  text-align: right;
}
</style>
