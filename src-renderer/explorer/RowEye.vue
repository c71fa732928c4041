<script setup lang="ts">
import { computed } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { partSwitches } from '../viewer/commands/offered'

const { instance, path } = defineProps<{ instance: number; path: number[] }>()

const TITLES = { shown: 'Hide', partly: 'Partly hidden. Show all of it', hidden: 'Hidden. Show it' }

const doc = useDocument()
const { attempt } = useNotices()
const switches = computed(() => partSwitches.get(doc))
const sight = computed(() => switches.value?.sightOf(instance, path))
const toggle = (): Promise<unknown> => attempt(async () => switches.value?.toggle(instance, path))
</script>

<template>
  <!-- For the mouse. The keyboard has the row's menu. -->
  <span v-if="sight" class="row-eye" :class="sight" :title="TITLES[sight]" @click.stop="toggle">
    <AppIcon :name="sight === 'hidden' ? 'eye-closed' : 'eye'" />
  </span>
</template>

<style>
.row-eye {
  display: flex;
  flex: none;
  padding: 3px;
  color: var(--text-muted);
  cursor: pointer;
}

.row-eye:hover {
  color: var(--accent);
}

.row-eye.partly {
  opacity: 0.6;
}

[role='treeitem']:not(:hover) > .row-eye.shown {
  display: none;
}

[role='treeitem']:has(> .row-eye.hidden) > .fill {
  color: var(--text-muted);
  font-style: italic;
}
</style>
