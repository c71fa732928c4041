<script setup lang="ts">
import type { NamedProduct } from '@shared/protocol/passing-on'
import { extractWarnings } from '@shared/protocol/passing-on-wording'
import ModalDialog from '../dialogs/ModalDialog.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const { doc, product } = defineProps<{ doc: OpenDocument; product: NamedProduct }>()
defineEmits<{ close: [choice?: 'save' | 'other'] }>()

const answer = useAnswer(
  () => doc.state.version,
  () => doc.api.extractPart({ documentId: doc.id, product: product.id, path: null }),
)
</script>

<template>
  <ModalDialog :title="`Save ${product.name} as its own file`" :width="500" @dismiss="$emit('close')">
    <div class="dialog-body">
      <p>
        The new file holds {{ product.isAssembly ? 'this assembly and every part in it' : 'this part' }}, with shapes,
        colours, materials and properties, and nothing of the other parts.
      </p>
      <div role="status">
        <p v-if="!answer.value" class="muted">{{ answer.error ?? 'Checking the new file…' }}</p>
        <template v-else>
          <p v-if="answer.value.newFindings?.length === 0" class="muted">It has no problem that this file has not.</p>
          <p v-for="warning in extractWarnings(answer.value)" :key="warning" class="muted">{{ warning }}</p>
        </template>
      </div>
    </div>
    <template #footer>
      <button class="button other" @click="$emit('close', 'other')">Another part…</button>
      <button class="button primary" data-initial-focus :disabled="!!answer.error" @click="$emit('close', 'save')">
        Save…
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.other {
  margin-right: auto;
}
</style>
