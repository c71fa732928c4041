<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { Scene } from '@shared/protocol/scene'
import { computed } from 'vue'
import type { Viewer } from '../use-viewer'

const { viewer } = defineProps<{ viewer: Viewer }>()

const status = computed(() => {
  const { overlay, error, earlierName } = viewer.revision
  if (error !== null) return `${earlierName} could not be laid over this file. ${error}`
  if (!overlay) return `Comparing the shapes with ${earlierName}…`
  const scenes: Pick<Scene, 'notDrawn'>[] = [overlay.earlier, viewer.scene.value ?? { notDrawn: [] }]
  const undrawn = scenes.flatMap(({ notDrawn }) => notDrawn).reduce((sum, { count }) => sum + count, 0)
  const isSame = overlay.added.length + overlay.removed.length === 0
  const outcome = isSame ? `All that is drawn is the same in ${earlierName}.` : `Laid over ${earlierName}.`
  return undrawn > 0 ? `${outcome} ${counted(undrawn, 'shape')} could not be drawn or compared.` : outcome
})
</script>

<template>
  <p class="row" role="status" aria-label="Overlay">
    {{ status }}
    <button type="button" class="link" @click="viewer.revision.close()">Done</button>
  </p>
</template>
