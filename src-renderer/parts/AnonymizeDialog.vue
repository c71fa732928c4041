<script setup lang="ts">
import { groupedBy } from '@shared/common/grouped'
import { formatCount, shortened } from '@shared/common/wording'
import { NOT_LOOKED_AT, takenOut } from '@shared/protocol/passing-on-wording'
import { computed } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const { doc } = defineProps<{ doc: OpenDocument }>()
defineEmits<{ close: [save?: true] }>()

const MAX_LISTED = 50
const MAX_TEXT_LENGTH = 200

const answer = useAnswer(
  () => doc.state.version,
  () => doc.api.anonymize({ documentId: doc.id, path: null }),
)
const sections = computed(() => {
  const { changed = [], remaining = [] } = answer.value ?? {}
  const left = [...groupedBy(remaining, ({ name }) => name)].map(([title, places]) => ({
    title,
    texts: [...new Set(places.map(({ text }) => text))],
  }))
  return [
    { heading: 'Taken out', groups: takenOut(changed) },
    { heading: 'Left in, as it may mean something else there', groups: left },
  ].filter(({ groups }) => groups.length > 0)
})
</script>

<template>
  <ModalDialog title="Save an anonymous copy" :width="600" @dismiss="$emit('close')">
    <div class="dialog-body">
      <p v-if="!answer.value" role="status">{{ answer.error ?? 'Looking for names, addresses and folders…' }}</p>
      <template v-else>
        <p v-if="answer.value.changed.length === 0" role="status">
          No people, organisations, addresses or folders were found to take out.
        </p>
        <div v-if="sections.length > 0" class="found selectable" tabindex="0">
          <section v-for="{ heading, groups } in sections" :key="heading">
            <h3 class="caption">{{ heading }}</h3>
            <dl>
              <template v-for="{ title, texts } in groups" :key="title">
                <dt class="muted">{{ title }}</dt>
                <dd>
                  <div v-for="text in texts.slice(0, MAX_LISTED)" :key="text">
                    {{ shortened(text, MAX_TEXT_LENGTH) }}
                  </div>
                  <div v-if="texts.length > MAX_LISTED" class="muted">
                    and {{ formatCount(texts.length - MAX_LISTED) }} more
                  </div>
                </dd>
              </template>
            </dl>
          </section>
        </div>
        <p v-for="note in answer.value.notes" :key="note">{{ note }}</p>
        <p class="muted small">{{ NOT_LOOKED_AT }}</p>
      </template>
    </div>
    <template #footer>
      <button class="button primary" data-initial-focus :disabled="!!answer.error" @click="$emit('close', true)">
        Save the copy…
      </button>
      <button class="button" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.found {
  max-height: 45vh;
  overflow-y: auto;
}

dl {
  display: grid;
  grid-template-columns: 150px minmax(0, 1fr);
  gap: 6px 10px;
  margin: 6px 0 10px;
  overflow-wrap: anywhere;
}
</style>
