<script setup lang="ts">
import { computed } from 'vue'
import UnitNote from '../../components/UnitNote.vue'
import { propertiesSectionOf, showProperties } from '../../elements/properties-section'
import SheetSection from '../../inspector/SheetSection.vue'
import { useAnswer } from '../../state/answer'
import { useDocument } from '../../state/open-document'
import PipingIcon from '../tree/PipingIcon.vue'
import PipingLink from './PipingLink.vue'
import SheetConnector from './SheetConnector.vue'
import SheetValues from './SheetValues.vue'
import { actionsFor, runSheetAction } from './sheet-actions'

const doc = useDocument()

const answer = useAnswer(
  () => {
    const { instance } = doc.selection
    return instance === null ? null : { instance, revision: doc.state.revisions.model }
  },
  ({ instance }) => doc.api.getPipingSheet({ documentId: doc.id, instance }),
)
const sheet = computed(() => answer.value)
const actions = computed(() => (sheet.value ? actionsFor(sheet.value) : []))
const isConnector = computed(() => sheet.value?.subject?.symbol === 'connector')
</script>

<template>
  <p v-if="answer.error" class="data-sheet note muted small">The piping could not be read: {{ answer.error }}</p>
  <section v-else-if="sheet" class="data-sheet" aria-label="Data sheet">
    <div v-if="sheet.subject" class="row subject">
      <PipingIcon :symbol="sheet.subject.symbol" />
      <div class="fill selectable">
        <h3>{{ sheet.subject.label }}</h3>
        <p class="muted small">{{ sheet.subject.detail }}</p>
      </div>
    </div>
    <p v-if="sheet.belongsTo" class="row note">
      <span class="muted small lead">Belongs to</span><PipingLink :to="sheet.belongsTo" />
    </p>
    <template v-if="sheet.subject">
      <div v-if="actions.length > 0" class="row actions">
        <button v-for="action in actions" :key="action.id" class="button compact" @click="runSheetAction(action)">
          {{ action.label }}
        </button>
        <button v-if="propertiesSectionOf(doc).value" class="button compact" @click="showProperties(doc)">
          Properties
        </button>
      </div>
      <SheetConnector v-if="isConnector" class="values" :connector="sheet.connectors[0]" />
      <SheetValues v-else class="values" :values="sheet.values" />
      <SheetSection
        v-if="!isConnector && sheet.connectors.length > 0"
        title="Connectors"
        :count="sheet.connectors.length"
      >
        <SheetConnector v-for="(connector, at) in sheet.connectors" :key="at" :connector="connector" named />
      </SheetSection>
      <UnitNote class="caution" :note="sheet.caution" />
      <SheetSection v-if="sheet.properties.length > 0" title="Other properties" :count="sheet.properties.length" folded>
        <SheetValues :values="sheet.properties" />
      </SheetSection>
    </template>
  </section>
</template>

<style scoped>
.data-sheet {
  border-bottom: 1px solid var(--border-strong);
}

.subject {
  gap: 10px;
  padding: 12px 12px 8px;
}

.subject svg {
  width: 26px;
  height: 26px;
  stroke-width: 0.9;
}

h3 {
  font-size: 14px;
  font-weight: 600;
}

.note {
  padding: 7px 12px;
}

.lead {
  flex: none;
}

.actions {
  flex-wrap: wrap;
  padding: 2px 12px 10px;
}

.values {
  margin-bottom: 10px;
}

.caution {
  padding: 0 12px 8px;
}
</style>
