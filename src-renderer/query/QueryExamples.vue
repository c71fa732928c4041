<script setup lang="ts">
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'

const { visible } = defineProps<{ visible: boolean }>()
defineEmits<{ choose: [text: string] }>()
const doc = useDocument()

const examples = useAnswer(
  () => (visible ? doc.state.revisions.model : null),
  () => doc.api.getQueryExamples({ documentId: doc.id }),
)
</script>

<template>
  <div class="examples">
    <p class="muted">
      An entity’s name stands for its instances, and <span class="instance-id">#12</span> for one. ↑ and ↓ bring back
      earlier queries.
    </p>
    <p v-if="examples.error" class="muted" role="alert">{{ examples.error }}</p>
    <ul aria-label="Examples">
      <li v-for="{ title, text } in examples.value" :key="title">
        <button class="example row" @click="$emit('choose', text)">
          <span class="title">{{ title }}</span>
          <span class="mono truncate text">{{ text }}</span>
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.examples {
  overflow: auto;
  font-size: 12.5px;
}

p {
  padding: 0 12px 4px;
}

.example {
  width: 100%;
  height: 22px;
  padding: 0 12px;
}

.example:hover {
  background: var(--hover);
}

.title {
  flex: none;
  width: 180px;
  text-align: left;
}

.text {
  color: var(--accent);
}
</style>
