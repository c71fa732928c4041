<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import { blamesSchema } from '@shared/protocol/background'
import { computed, onScopeDispose, shallowRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import FindingIcon from '../components/FindingIcon.vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import StaleNote from '../dialogs/StaleNote.vue'
import { useBackground } from '../explanation/background'
import FindingBackground from '../explanation/FindingBackground.vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'
import { Preview } from '../state/preview'
import FixChooser from './FixChooser.vue'
import { keyOf, offerFor, stopTrials, type FixEnding } from './offers'

const { doc, finding, first = undefined } = defineProps<{ doc: OpenDocument; finding: PlacedFinding; first?: string }>()
const emit = defineEmits<{ close: [ending?: FixEnding] }>()

const preview = new Preview(doc)
const offer = useAnswer(
  () => keyOf(finding),
  () => preview.ready.then(() => offerFor(doc, finding)),
)
// Trying the fixes of a big file takes long, and would hold up the check of the next edit.
onScopeDispose(() => offer.value ?? offer.error ?? stopTrials(doc))
const background = useBackground(doc, () => finding)
const isInsisting = shallowRef(first !== undefined)
/** The fixes are held back, or Enter would change a file that is right. */
const advisesMuting = computed(
  () =>
    finding.impact === 'erratum' && !isInsisting.value && (!background.value || blamesSchema(background.value.fault)),
)
const hasFixes = computed(() => !!offer.value?.fixes.length)
// The fixer never sees what is wrong with a data file's schema.
const isUnseen = finding.kind === 'schema' && doc.state.language === 'part21'
const isGone = computed(() => !!offer.value?.gone && !isUnseen && finding.file === undefined)
/** While fixes may yet come, there is room for them. */
const size = computed(() => (advisesMuting.value || offer.value || offer.error ? 'short' : doc.state.language))
const hasForm = finding.instance !== undefined && doc.state.language === 'part21' && !!doc.state.schema?.chosen
</script>

<template>
  <ModalDialog title="Quick fix" :width="920" @dismiss="emit('close')">
    <StaleNote :preview="preview" />
    <div class="problem">
      <p class="row">
        <FindingIcon :impact="finding.impact" :severity="finding.severity" />
        <strong class="truncate">{{ background?.title ?? doc.ruleTitle(finding) }}</strong>
        <span v-if="background?.title && finding.rule" class="truncate muted">{{ doc.ruleTitle(finding) }}</span>
        <span v-if="finding.instance !== undefined" class="instance-id">#{{ finding.instance }}</span>
        <span class="muted small">Ln {{ finding.line }}</span>
        <span v-if="background?.part" class="truncate muted small">{{ background.part }}</span>
      </p>
      <FindingBackground
        :doc="doc"
        :background="background"
        :rule="finding.rule"
        class="about"
        :takes-focus="advisesMuting"
        @muted="emit('close', 'muted')"
      >
        <p class="selectable message">{{ finding.message }}</p>
      </FindingBackground>
    </div>
    <FixChooser
      v-if="offer.value && hasFixes && !advisesMuting"
      :doc="doc"
      :preview="preview"
      :finding="keyOf(finding)"
      :offer="offer.value"
      :first="first"
      @applied="emit('close', 'applied')"
    >
      <p class="fill row others">
        <button v-if="hasForm" class="link" @click="emit('close', 'form')">Edit in the form</button>
        <button class="link" @click="emit('close', 'text')">Edit the text</button>
      </p>
    </FixChooser>
    <div v-else class="instead" :class="size" tabindex="-1" data-initial-focus>
      <EmptyState v-if="isGone" icon="pass" title="This problem is no longer there">
        An edit has cleared it since it was listed.
        <template #actions><button class="button" @click="emit('close')">Close</button></template>
      </EmptyState>
      <EmptyState v-else-if="advisesMuting" icon="book" title="The file needs no change">
        Muting hides the findings of this rule in every file, until you unmute it.
        <template v-if="hasFixes" #actions>
          <button class="button" @click="isInsisting = true">Show the fixes anyway</button>
        </template>
      </EmptyState>
      <EmptyState
        v-else-if="offer.value || offer.error"
        :icon="offer.error ? 'error' : 'lightbulb-empty'"
        :title="offer.error ? 'The fixes could not be worked out' : 'There is no quick fix for this'"
      >
        {{
          offer.error ?? offer.value?.whyNone ?? 'It takes a decision that cannot be read from the file or its schema.'
        }}
        <template #actions>
          <button v-if="hasForm" class="button" @click="emit('close', 'form')">Edit in the form</button>
          <button class="button" @click="emit('close', 'text')">Edit the text</button>
        </template>
      </EmptyState>
      <EmptyState v-else icon="lightbulb" busy title="Trying fixes">
        Each is made on a copy of the file, and offered only if it helps.
      </EmptyState>
    </div>
  </ModalDialog>
</template>

<style scoped>
.problem {
  flex: none;
  padding: 0 16px 12px;
}

strong {
  font-weight: 600;
}

.message {
  max-height: 5.8em;
  font-size: var(--text-size);
  overflow: auto;
}

.about {
  margin: 4px 0 0 22px;
  font-size: 12px;
}

.others {
  gap: 16px;
}

.instead {
  height: 372px;
  min-height: 0;
  border-top: 1px solid var(--border);
  outline: none;
}

.part21 {
  height: 502px;
}

.short {
  height: 240px;
}
</style>
