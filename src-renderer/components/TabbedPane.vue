<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, reactive, watchEffect } from 'vue'

interface Tab {
  id: string
  label: string
  count?: number
  /** Its content is kept all the same. */
  hidden?: boolean
}

/** Each tab's content is the slot named by its id. It is mounted when first shown and then kept. */
const { tabs } = defineProps<{ label: string; tabs: Tab[] }>()
const chosen = defineModel<string>()

const current = computed({
  get: () => (tabs.find((tab) => tab.id === chosen.value) ?? tabs[0]).id,
  set: (id) => (chosen.value = id),
})
const listed = computed(() => tabs.filter(({ hidden }) => !hidden))
const letters = computed(() => listed.value.reduce((sum, { label }) => sum + label.length, 0))
const mounted = reactive(new Set<string>())
watchEffect(() => mounted.add(current.value))
</script>

<template>
  <TabsRoot v-model="current" as="section" class="column" :aria-label="label" :unmount-on-hide="false">
    <header class="row">
      <TabsList class="tabs" :style="{ '--tabs': listed.length, '--letters': letters }" :aria-label="label">
        <TabsTrigger
          v-for="tab in listed"
          :key="tab.id"
          :value="tab.id"
          class="tab row"
          :class="{ only: listed.length === 1 }"
        >
          {{ tab.label }}
          <span v-if="tab.count" class="badge">{{ formatCount(tab.count) }}</span>
        </TabsTrigger>
      </TabsList>
      <div class="row fill tools"><slot name="tools" /></div>
    </header>
    <slot name="above" />
    <TabsContent v-for="tab in tabs" :key="tab.id" :value="tab.id" class="content fill" tabindex="-1">
      <slot v-if="mounted.has(tab.id)" :name="tab.id" :visible="tab.id === current" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
header {
  flex: none;
  container-type: inline-size;
  padding: 0 6px 0 4px;
  border-bottom: 1px solid var(--border);
}

.tabs {
  display: flex;
  flex-wrap: wrap;
}

/* In a narrow pane the tabs move closer together, and only then take a second line. */
.tab {
  --side: clamp(2px, (100cqw - var(--letters) * 0.55em - 66px) / (2 * var(--tabs)), 8px);

  position: relative;
  height: calc(var(--header-height) - 1px);
  padding: 0 var(--side);
  color: var(--text-muted);
  font-size: clamp(11px, (100cqw - 66px) / var(--letters) * 1.65, 12px);
  font-weight: 550;
  white-space: nowrap;
}

.tab:hover,
.tab[data-state='active'] {
  color: var(--text);
}

.tab[data-state='active']:not(.only)::after {
  position: absolute;
  inset: auto var(--side) -1px;
  height: 2px;
  background: var(--accent);
  content: '';
}

.tools {
  flex: 1 0 auto;
  justify-content: flex-end;
  gap: 2px;
}

.tools:empty {
  display: none;
}

.content {
  position: relative;
  outline: none;
}
</style>
