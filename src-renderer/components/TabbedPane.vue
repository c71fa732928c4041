<script setup lang="ts">
import { clamp } from '@shared/common/vector'
import { formatCount } from '@shared/common/wording'
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, reactive, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import IconButton from './IconButton.vue'
import type { MenuGroup } from './menu'
import MenuButton from './MenuButton.vue'
import { onResize } from './on-resize'

interface Tab {
  id: string
  label: string
  count?: number
  /** Offered only in the menu of all tabs. */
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
const mounted = reactive(new Set<string>())
watchEffect(() => mounted.add(current.value))

const strip = useTemplateRef<HTMLElement>('strip')
const overflows = shallowRef(false)

function revealCurrent(): void {
  const room = strip.value
  const tab = room?.querySelector<HTMLElement>('[aria-selected=true]')
  if (!room || !tab) return
  overflows.value = room.scrollWidth > room.clientWidth
  room.scrollLeft = clamp(room.scrollLeft, tab.offsetLeft + tab.offsetWidth - room.clientWidth, tab.offsetLeft)
}

onResize(strip, revealCurrent)
watch([current, listed], revealCurrent, { flush: 'post' })

const allTabs = (): MenuGroup[] => [
  {
    isChoice: true,
    items: tabs.map(({ id, label }) => ({ label, checked: id === current.value, run: () => (current.value = id) })),
  },
]
</script>

<template>
  <TabsRoot v-model="current" as="section" class="column" :aria-label="label" :unmount-on-hide="false">
    <header class="row">
      <div ref="strip" class="strip" @wheel.passive="strip?.scrollBy($event.deltaY, 0)">
        <TabsList class="tabs" :aria-label="label">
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
      </div>
      <MenuButton v-if="overflows || listed.length < tabs.length" :groups="allTabs" align="start">
        <IconButton icon="chevron-down" label="More views" />
      </MenuButton>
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
  gap: 0;
  padding: 0 6px 0 4px;
  border-bottom: 1px solid var(--border);
}

.strip {
  position: relative;
  min-width: 0;
  overflow: auto hidden;
  scrollbar-width: none;
}

.tabs {
  display: flex;
  width: max-content;
}

.tab {
  --side: 7px;

  position: relative;
  height: calc(var(--header-height) - 1px);
  padding: 0 var(--side);
  color: var(--text-muted);
  font-size: 12px;
  outline-offset: -2px;
  font-weight: 550;
  white-space: nowrap;
}

.tab:hover,
.tab[data-state='active'] {
  color: var(--text);
}

.tab[data-state='active']:not(.only)::after {
  position: absolute;
  inset: auto var(--side) 0;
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
