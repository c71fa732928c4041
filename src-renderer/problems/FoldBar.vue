<script setup lang="ts">
import { tallyOfCauses } from '@shared/protocol/audit-counts'
import { shallowRef, watchEffect } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import { useDocument } from '../state/open-document'

const unfolded = defineModel<boolean>({ required: true })
const doc = useDocument()

/** That of the last audit stays while the next runs, so that the list does not jump at every key. */
const tally = shallowRef('')
watchEffect(() => {
  if (doc.state.audit) tally.value = tallyOfCauses(doc.state.audit.folded)
})
</script>

<template>
  <button v-if="tally" class="fold-bar row" :aria-expanded="unfolded" @click="unfolded = !unfolded">
    <AppIcon :name="unfolded ? 'fold' : 'unfold'" />
    <span class="truncate">
      <span class="link">{{ unfolded ? 'Hide' : 'Show' }} {{ tally }}</span>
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
