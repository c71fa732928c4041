<script setup lang="ts">
import { tallyOfCauses } from '@shared/protocol/audit-counts'
import { shallowRef, watchEffect } from 'vue'
import { useDocument } from '../state/open-document'

const unfolded = defineModel<boolean>({ required: true })
const doc = useDocument()

/** That of the last audit stays while the next runs, so that the list can still be unfolded. */
const tally = shallowRef('')
watchEffect(() => {
  if (doc.state.audit) tally.value = tallyOfCauses(doc.state.audit.folded)
})
</script>

<template>
  <button
    v-if="tally"
    class="link"
    title="They have no bearing on the verdict."
    :aria-expanded="unfolded"
    @click="unfolded = !unfolded"
  >
    {{ unfolded ? 'Hide' : 'Show' }} {{ tally }}
  </button>
</template>
