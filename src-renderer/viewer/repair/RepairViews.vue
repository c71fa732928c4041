<script setup lang="ts">
import { millimetres } from '@shared/common/wording'
import type { FixPreview } from '@shared/protocol/fixes'
import { Vector3 } from 'three'
import { computed, useTemplateRef, watch, watchEffect } from 'vue'
import { useAppearance } from '../../state/appearance'
import { steer } from '../camera/keys'
import { HOME_DIRECTION } from '../camera/standard-views'
import { useViewport } from '../drawing/use-viewport'
import { bestSide } from '../findings/best-side'
import { PALETTES } from '../looks/palette'
import { diagonalOf } from '../scene/bounds'
import { isLocal, sidesOf, type Side } from './changes'
import { showSide } from './picture'

/** The model before and after a fix. Turning either turns both. */
const { preview } = defineProps<{ preview: FixPreview }>()
const appearance = useAppearance()

type Name = keyof FixPreview
const NAMES: Name[] = ['before', 'after']
const TITLES: Record<Name, string> = { before: 'Before', after: 'After' }

const hosts = useTemplateRef<HTMLElement[]>('hosts')
const viewportFor = (name: Name): ReturnType<typeof useViewport> =>
  useViewport(
    computed(() => hosts.value?.find(({ dataset }) => dataset.side === name) ?? null),
    () => true,
  )
const views = { before: viewportFor('before'), after: viewportFor('after') }
const sides = computed(() => sidesOf(preview))

function sizeOf({ body }: Side): string {
  if (body.isEmpty()) return 'nothing to draw'
  return body.getSize(new Vector3()).toArray().map(millimetres).join(' × ').replaceAll(' mm ×', ' ×')
}
const isResized = computed(() => sizeOf(sides.value.before) !== sizeOf(sides.value.after))
/** Stepbench draws a file as it was probably meant, and a repair may only write that down. */
const isAlike = computed(() => !isResized.value && !isLocal(sides.value))

/** The one that the user moved last, which the other follows. */
let leader: Name | null = null

for (const name of NAMES) {
  const { viewport, frame } = views[name]
  const other = name === 'before' ? 'after' : 'before'
  watchEffect(() => viewport.value && showSide(viewport.value, sides.value, name, PALETTES[appearance.theme]))
  watch(frame, () => {
    const [pose, follower] = [viewport.value?.rig.pose, views[other].viewport.value?.rig]
    if (leader !== name || !pose || !follower) return
    // The two frame the same box, unless the fix changes the unit.
    const [own, its] = [sides.value[name].focus, sides.value[other].focus]
    const scale = diagonalOf(its) / diagonalOf(own) || 1
    const target = pose.target.sub(own.getCenter(new Vector3())).multiplyScalar(scale).add(its.getCenter(new Vector3()))
    follower.pose = { ...pose, target, distance: scale * pose.distance }
  })
}

watchEffect(() => {
  const { faults, scene } = sides.value.before
  const home = new Vector3(...HOME_DIRECTION).normalize()
  const from = faults.length > 0 ? bestSide(faults[0], scene, home) : home
  if (leader !== null) return
  for (const { viewport } of Object.values(views)) {
    const rig = viewport.value?.rig
    if (rig) rig.pose = { ...rig.pose, from, keepsFitted: true }
  }
})

function onKeydown(name: Name, event: KeyboardEvent): void {
  const rig = views[name].viewport.value?.rig
  if (event.ctrlKey || event.metaKey || event.altKey || !rig || !steer(rig, event)) return
  leader = name
  event.preventDefault()
}
</script>

<template>
  <p v-if="views.before.lacksWebGl.value" class="muted">
    A preview in 3D needs WebGL 2, which is switched off or missing.
  </p>
  <div v-show="!views.before.lacksWebGl.value" class="views" role="group" aria-label="Preview in 3D">
    <figure
      v-for="name in NAMES"
      :key="name"
      :aria-label="TITLES[name]"
      :data-drawn="views[name].frame.value?.scene === preview[name].scene"
      :data-faults="sides[name].faults.length"
      :data-arrows="sides[name].arrows.length"
    >
      <div
        ref="hosts"
        class="host"
        role="application"
        tabindex="0"
        :data-side="name"
        :aria-label="`The model ${name} the fix. Arrow keys turn it, and plus and minus zoom.`"
        @pointerdown="leader = name"
        @wheel.passive="leader = name"
        @keydown="onKeydown(name, $event)"
      />
      <figcaption class="small">
        <strong>{{ TITLES[name] }}</strong>
        <span v-if="isResized || isAlike">{{ sizeOf(sides[name]) }}</span>
        <span v-else-if="name === 'before' && sides.before.arrows.length > 0" class="muted">
          Arrows show which way is out
        </span>
      </figcaption>
    </figure>
    <p v-if="isAlike" class="muted small note">Stepbench draws the two alike. Other programs may not.</p>
  </div>
</template>

<style scoped>
.views {
  display: grid;
  grid-template-columns: 1fr 1fr;
  grid-template-rows: 1fr;
  gap: 4px 8px;
  height: 100%;
}

.note {
  grid-column: span 2;
}

figure {
  position: relative;
  margin: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-side);
}

.host,
.host :deep(canvas) {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.host {
  outline-offset: -2px;
  cursor: grab;
}

.host :deep(canvas),
figcaption {
  pointer-events: none;
}

figcaption {
  position: absolute;
  display: flex;
  gap: 8px;
  padding: 3px 8px;
  border-bottom-right-radius: var(--radius);
  background: var(--surface-side);
}

strong {
  font-weight: 600;
}
</style>
