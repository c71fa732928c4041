<script setup lang="ts">
import type { FolderEntry } from '@shared/protocol/workspace'
import { useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { formatSize } from '../components/format'
import { fileIcon } from '../components/paths'
import VirtualList from '../lists/VirtualList.vue'

defineProps<{ entries: FolderEntry[]; cursor: number }>()
defineEmits<{ point: [row: number]; accept: [] }>()

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })
const list = useTemplateRef('list')
defineExpose({ scrollTo: (row: number) => list.value?.scrollTo(row) })
</script>

<template>
  <VirtualList
    ref="list"
    v-slot="{ row, attrs }"
    role="listbox"
    aria-label="Files"
    :count="entries.length"
    :cursor="cursor"
    @move="$emit('point', $event)"
    @keydown.enter="$emit('accept')"
  >
    <div
      v-bind="attrs"
      role="option"
      :aria-selected="row === cursor"
      @click="$emit('point', row)"
      @dblclick="$emit('accept')"
    >
      <AppIcon v-if="entries[row].isFolder" name="folder" class="muted" />
      <AppIcon v-else :name="fileIcon(entries[row].name)" class="file" />
      <span class="fill truncate">{{ entries[row].name }}</span>
      <span v-if="!entries[row].isFolder" class="muted small">{{ formatSize(entries[row].size) }}</span>
      <span class="muted small date">{{ dates.format(entries[row].modified) }}</span>
    </div>
  </VirtualList>
</template>

<style scoped>
.file {
  color: var(--accent);
}

.date {
  width: 96px;
  text-align: right;
}
</style>
