<script setup lang="ts">
import { useCommands } from '../../commands/commands'
import AppIcon from '../../components/AppIcon.vue'
import IconButton from '../../components/IconButton.vue'
import type { ViewCommands } from '../commands/use-view-commands'
import { PICK_MODES, type PickMode } from '../picking/clicks'
import ToolButton from './ToolButton.vue'
import ToolMenu from './ToolMenu.vue'

defineProps<{ commands: ViewCommands; pick: PickMode }>()

const MORE_PIPING = ['clashes.find', 'piping.writeInferred']
const { find } = useCommands()
</script>

<template>
  <div class="floating-tools" role="toolbar" aria-label="3D view">
    <ToolMenu :groups="[commands.picking]">
      <button type="button" class="pick row" title="What a click picks">
        <AppIcon name="inspect" />{{ PICK_MODES[pick].name }}
      </button>
    </ToolMenu>
    <hr />
    <ToolMenu
      :groups="[[commands.camera.home, commands.camera.fit], commands.camera.views, [commands.camera.orthographic]]"
    >
      <IconButton icon="device-camera-video" label="Views" />
    </ToolMenu>
    <ToolButton :command="commands.camera.zoom" icon="target" />
    <hr />
    <ToolButton :command="commands.tools.section" icon="screen-cut" />
    <ToolButton :command="commands.tools.measure" icon="symbol-ruler" />
    <ToolButton :command="commands.tools.explode" icon="ungroup-by-ref-type" />
    <hr />
    <ToolMenu :groups="[commands.showing.hiding, commands.showing.modes]">
      <IconButton icon="eye" label="Show and hide" />
    </ToolMenu>
    <ToolMenu :groups="commands.showing.layers" stays-open><IconButton icon="layers" label="Layers" /></ToolMenu>
    <ToolMenu v-if="commands.piping.length > 0" :groups="[...commands.piping, MORE_PIPING.map(find)]">
      <IconButton icon="git-merge" label="Piping" />
    </ToolMenu>
    <ToolMenu :groups="commands.output"><IconButton icon="ellipsis" label="Export and tolerance" /></ToolMenu>
  </div>
</template>

<style scoped>
.floating-tools {
  position: static;
  flex-wrap: wrap;
  gap: 1px;
}

.pick {
  gap: 4px;
  width: 60px;
  padding: 0 4px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 550;
}

.pick:hover,
.floating-tools :deep([data-state='open']) {
  background: var(--hover);
  color: var(--text);
}

hr {
  margin: 4px 1px;
  border: 0;
  border-left: 1px solid var(--border);
}
</style>
