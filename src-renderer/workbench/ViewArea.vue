<script setup lang="ts">
import { computed, reactive, watchEffect } from 'vue'
import TabbedPane from '../components/TabbedPane.vue'
import { useAppearance } from '../state/appearance'
import type { Area } from '../state/arrangement'
import { useFileKind } from '../state/file-kind'
import { useDocument } from '../state/open-document'
import { viewFor, viewsIn, type View } from './views'

const { area, visible } = defineProps<{ area: Area; label: string; visible: boolean }>()
const doc = useDocument()
const kind = useFileKind()
const appearance = useAppearance()

const { language } = doc.state
const views = viewsIn(area, language)
const layout = computed(() => appearance.chosen[language])
const current = computed({
  get: () => viewFor(appearance.arrangements[layout.value].tabs[area], views).id,
  set: (id) => (appearance.arrangements[layout.value].tabs[area] = id),
})

/** By layout, the views that this document has shown. */
const askedFor = reactive(new Set<string>())
watchEffect(() => visible && askedFor.add(`${layout.value} ${current.value}`))

function hasTab({ id, needs, isTechnical, count }: View): boolean {
  if (id === current.value || askedFor.has(`${layout.value} ${id}`) || count?.(doc.state)) return true
  if (isTechnical && layout.value === 'review' && language === 'part21') return false
  return !needs || !!kind.value?.[needs]
}

const tabs = computed(() =>
  views.map((view) => ({ id: view.id, label: view.label, count: view.count?.(doc.state), hidden: !hasTab(view) })),
)
</script>

<template>
  <TabbedPane v-model="current" :label="label" :tabs="tabs" :data-pane="area">
    <template #tools><slot /></template>
    <template v-for="view in views" :key="view.id" #[view.id]="tab">
      <component :is="view.component" v-bind="view.props" :visible="visible && tab.visible" />
    </template>
  </TabbedPane>
</template>
