<script setup lang="ts">
import { computed } from 'vue'
import TabbedPane from '../components/TabbedPane.vue'
import { useAppearance } from '../state/appearance'
import { useDocument } from '../state/open-document'
import { viewsIn, type Area } from './views'

const { area } = defineProps<{ area: Area; label: string; visible: boolean }>()
const doc = useDocument()
const appearance = useAppearance()

const views = viewsIn(area, doc.state.language)
const tabs = computed(() => views.map(({ id, label, count }) => ({ id, label, count: count?.(doc.state) })))
</script>

<template>
  <TabbedPane v-model="appearance.tabs[area]" :label="label" :tabs="tabs" :data-pane="area">
    <template #tools><slot /></template>
    <template v-for="view in views" :key="view.id" #[view.id]="tab">
      <component :is="view.component" v-bind="view.props" :visible="visible && tab.visible" />
    </template>
  </TabbedPane>
</template>
