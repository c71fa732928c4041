<script setup lang="ts">
import { computed } from 'vue'
import AppIcon from '../../components/AppIcon.vue'
import AxisTriad from '../camera/AxisTriad.vue'
import ViewCube from '../camera/ViewCube.vue'
import type { ViewCommands } from '../commands/use-view-commands'
import ExplodePanel from '../explode/ExplodePanel.vue'
import FilesPanel from '../files/FilesPanel.vue'
import GuestChip from '../files/GuestChip.vue'
import RevisionChip from '../files/RevisionChip.vue'
import ColourLegend from '../looks/ColourLegend.vue'
import { cssColour } from '../looks/palette'
import MeasurePanel from '../measure/MeasurePanel.vue'
import TraceChip from '../piping/TraceChip.vue'
import SectionHandle from '../section/SectionHandle.vue'
import SectionPanel from '../section/SectionPanel.vue'
import type { Viewer } from '../use-viewer'
import SelectionChip from './SelectionChip.vue'
import ViewerToolbar from './ViewerToolbar.vue'

const { viewer } = defineProps<{ viewer: Viewer; commands: ViewCommands }>()

const projection = computed(() => viewer.frame.value?.projection)
const legend = computed(() => (viewer.looks.isAlone.value ? null : viewer.looks.colouring.value?.legend))
const isMeasuring = computed(() => !!viewer.measuring.kind.value)
const unitNote = computed(() => viewer.scene.value?.unitNote)
const isValidated = computed(() => viewer.doc.state.validation === 'complete')
</script>

<template>
  <div class="viewer-controls" :style="{ '--tool': cssColour(viewer.palette.value.tool) }">
    <SectionHandle v-if="projection" class="live" :tool="viewer.section" :projection="projection" />
    <div class="top">
      <div class="stack">
        <ViewerToolbar :commands="commands" :pick="viewer.options.pick" />
        <p v-if="viewer.scene.value?.partial" class="chip row" role="status">
          <template v-if="viewer.doc.isBusyWith('mesh')"><AppIcon name="loading" spin /> Building the shapes…</template>
          <template v-else>Meshing was stopped, so shapes are missing.</template>
        </p>
        <p
          v-if="viewer.options.onlySelection || viewer.visibilities.value.some((each) => each.hidesAnything)"
          class="chip row"
          role="status"
        >
          {{ viewer.options.onlySelection ? 'Only the selection is shown.' : 'Some parts are hidden.' }}
          <button type="button" class="link" @click="viewer.showAll()">Show all</button>
        </p>
        <SelectionChip class="chip" :viewer="viewer" />
        <GuestChip v-if="viewer.composition.part.value" class="chip" :part="viewer.composition.part.value" />
        <RevisionChip v-if="viewer.revision.path !== undefined" class="chip" :viewer="viewer" />
        <TraceChip class="chip" :piping="viewer.piping" />
        <p v-if="viewer.options.byViolations && !isValidated" class="chip" role="status">
          The file has not been fully checked.
        </p>
      </div>
      <ViewCube v-if="projection" :orientation="projection.camera.quaternion" @look="viewer.rig()?.lookFrom($event)" />
    </div>
    <div class="bottom">
      <AxisTriad v-if="projection" :orientation="projection.camera.quaternion" />
      <div class="stack">
        <FilesPanel v-if="viewer.composition.files.added.length > 0" :viewer="viewer" />
        <ExplodePanel v-if="viewer.explosion.isOpen" :explosion="viewer.explosion" />
        <SectionPanel
          v-if="viewer.section.isOpen"
          :tool="viewer.section"
          :unit-note="isMeasuring ? '' : unitNote"
          :is-exploded="viewer.explosion.isApart"
        />
        <MeasurePanel v-if="isMeasuring" :tool="viewer.measuring" :unit-note="unitNote" />
        <ColourLegend
          v-if="legend"
          :legend="legend"
          :hidden="viewer.visibility.hiddenClasses"
          @toggle="viewer.visibility.toggleClass($event)"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.viewer-controls {
  position: absolute;
  inset: 0;
  pointer-events: none;
}

.live,
.stack > * {
  pointer-events: auto;
}

.top,
.bottom {
  position: absolute;
  inset: 4px 4px auto 8px;
  display: flex;
  justify-content: space-between;
}

.bottom {
  inset: auto 8px 0 0;
  align-items: flex-end;
}

svg {
  flex: none;
}

.stack {
  display: flex;
  flex-direction: column;
  align-items: flex-start;
  gap: 6px;
  min-width: 0;
  margin: 4px 0 8px;
}

.bottom .stack {
  align-items: flex-end;
}

.chip,
.stack :deep(.tool-panel) {
  padding: 2px 8px;
  border: 1px solid var(--border);
  border-radius: 7px;
  background: var(--surface-raised);
  font-size: var(--text-size-small);
}

.chip {
  color: var(--text-muted);
}

.stack :deep(.tool-panel) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  width: 264px;
  max-width: 100%;
  padding: 3px 4px 5px;
}

.stack :deep(.tool-panel.files:has(.clash)) {
  width: 290px;
}

.stack :deep(.tool-panel p) {
  padding: 0 6px;
}
</style>
