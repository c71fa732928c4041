<script setup lang="ts">
import { computed } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import IconButton from '../components/IconButton.vue'
import type { MenuGroup, MenuItem } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import { pickEntity } from './diagram-commands'
import type { DiagramState } from './diagram-state'
import type { Choice } from './subject'

const { state } = defineProps<{ state: DiagramState }>()
const commands = useCommands()
const isSchema = state.doc.state.language === 'express'

const LABELS: Record<Choice['kind'], string> = {
  automatic: 'Automatic',
  selection: 'Behind the selection',
  file: 'Behind the whole file',
  whole: 'Whole schema',
  around: 'Around an entity…',
  schemas: 'Schemas',
}

const centres = computed(() => {
  const scope = state.picture.value?.diagram.scope
  return scope?.kind === 'around' ? scope.entities : []
})

/** What is drawn, which for the automatic choice depends on the document. */
const caption = computed(() => {
  const { kind } = state.choice.value
  const { scope, entitiesInFile } = state.subject.value ?? {}
  if (centres.value.length > 0) return `Around ${centres.value.map((id) => id.split('.').at(-1)).join(', ')}`
  if (kind !== 'automatic') return LABELS[kind]
  if (isSchema) return LABELS.whole
  return scope?.kind === 'exactly' && scope.entities.length === entitiesInFile ? LABELS.file : LABELS.selection
})

function itemFor(kind: Choice['kind']): MenuItem {
  const run = (): unknown => (kind === 'around' ? pickEntity(state, []) : state.choose({ kind }))
  return { label: LABELS[kind], checked: state.choice.value.kind === kind, run }
}

function scopes(): MenuGroup[] {
  const ofData = isSchema ? [] : (['selection', 'file'] as const)
  return [
    { isChoice: true, items: (['automatic', ...ofData, 'whole', 'around', 'schemas'] as const).map(itemFor) },
    {
      items: [
        {
          label: 'Draw another entity too…',
          disabled: centres.value.length === 0,
          run: () => pickEntity(state, centres.value),
        },
        { label: 'Hide what was expanded', disabled: state.expanded.value.length === 0, run: () => state.collapse() },
      ],
    },
  ]
}
</script>

<template>
  <div class="list-tools row" role="toolbar" aria-label="Diagram tools">
    <MenuButton :groups="scopes" align="start">
      <button class="button compact scope" title="What to draw">
        <span class="truncate">{{ caption }}</span><AppIcon name="chevron-down" />
      </button>
    </MenuButton>
    <CommandButton command="diagram.around" icon="search" />
    <span class="fill" />
    <template v-if="isSchema">
      <CommandButton command="diagram.addEntity" icon="diff-added" />
      <CommandButton command="diagram.addAttribute" icon="symbol-field" />
      <CommandButton command="diagram.addSubtype" icon="type-hierarchy-sub" />
      <CommandButton command="diagram.rename" icon="edit" />
    </template>
    <MenuButton :groups="() => [commands.menuOf(['diagram.svg', 'diagram.png'])]">
      <IconButton icon="export" label="Export the diagram" />
    </MenuButton>
  </div>
</template>

<style scoped>
.list-tools {
  gap: 2px;
  border-bottom: 1px solid var(--border);
}

.scope {
  flex: 0 1 auto;
  min-width: 0;
  margin-right: 4px;
}
</style>
