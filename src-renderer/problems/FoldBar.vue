<script setup lang="ts">
import { IMPACTS } from '@shared/common/impact'
import { counted, listed } from '@shared/common/wording'
import type { AuditCause } from '@shared/protocol/audit'
import { computed, shallowRef, watchEffect } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useDocument } from '../state/open-document'
import { IMPACT_WORDING } from './impact-wording'

const unfolded = defineModel<boolean>({ required: true })
const doc = useDocument()

/** Those of the last audit stay while the next runs, so that the list does not jump at every key. */
const folded = shallowRef<AuditCause[]>([])
watchEffect(() => {
  if (doc.state.audit) folded.value = doc.state.audit.folded
})
const counts = computed(() =>
  IMPACTS.flatMap((impact) => {
    const own = folded.value.filter((cause) => cause.impact === impact)
    const total = own.reduce((sum, { count, followers }) => sum + count + followers, 0)
    return total > 0 ? [counted(total, ...IMPACT_WORDING[impact].nouns)] : []
  }),
)
</script>

<template>
  <button v-if="counts.length > 0" class="fold-bar row" :aria-expanded="unfolded" @click="unfolded = !unfolded">
    <AppIcon :name="unfolded ? 'fold' : 'unfold'" />
    <span class="truncate">
      <span class="link">{{ unfolded ? 'Hide' : 'Show' }} {{ listed(counts, 'and') }}</span>
      <span class="muted">, with no bearing on the verdict</span>
    </span>
  </button>
</template>

<style scoped>
.fold-bar {
  flex: none;
  height: 25px;
  padding: 0 12px;
  border-top: 1px solid var(--border);
  color: var(--text-muted);
  font-size: 12px;
}

.fold-bar:hover {
  background: var(--hover);
}
</style>
