<script setup lang="ts">
import { describeResult, tallyOfRequirements, type RequirementResult } from '@shared/protocol/requirements'
import { computed, shallowRef, watchEffect } from 'vue'
import { useCommands } from '../commands/commands'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import NoteBar from '../components/NoteBar.vue'
import { fileNameOf } from '../components/paths'
import VirtualList from '../lists/VirtualList.vue'
import { useDocument } from '../state/open-document'
import OutcomeIcon from './OutcomeIcon.vue'
import { requirementViewOf } from './requirement-view'
import SpecificationSheet from './SpecificationSheet.vue'

const { visible } = defineProps<{ visible: boolean }>()

const doc = useDocument()
const commands = useCommands()
const view = requirementViewOf(doc)
const files = computed(() => doc.state.idsFiles)
const unusable = computed(() => files.value.filter(({ failure }) => failure !== null))

// The latest results stay while a check runs, so that the list does not flicker at every key.
const results = shallowRef<RequirementResult[]>([])
watchEffect(() => (results.value = doc.state.requirements ?? results.value))
const isChecking = computed(() => ['pending', 'running'].includes(doc.state.validation))
const isStale = computed(() => doc.state.requirements === null && !isChecking.value)

const cursor = computed(() => results.value.findIndex(({ rule }) => rule === view.rule))
/** Until the user chooses one, the first that fails. */
const shown = computed(
  () =>
    results.value.find(({ rule }) => rule === view.rule) ??
    results.value.find(({ result }) => result !== 'pass') ??
    results.value.at(0),
)
watchEffect(() => (view.rule = shown.value?.rule ?? view.rule))

function choose(row: number): void {
  Object.assign(view, { rule: results.value[row].rule, colours: true, byAll: false })
}
</script>

<template>
  <div class="column">
    <EmptyState v-if="files.length === 0" icon="checklist" title="Does the model hold what the project asks for?">
      Attach an Information Delivery Specification (IDS). It is checked here, and again at every edit.
      <template #actions>
        <button class="button" @click="commands.run('ids.attach')">Attach an IDS file…</button>
        <button class="button" :disabled="!doc.state.path" @click="commands.run('ids.attachToFolder')">
          Attach one to this folder…
        </button>
      </template>
    </EmptyState>
    <template v-else>
      <div class="list-tools row">
        <p class="fill truncate" role="status" :title="files.map(({ path }) => path).join('\n')">
          <b v-if="results.length > 0">{{ tallyOfRequirements(results) }}</b>
          <span class="muted">{{ files.map(({ path }) => fileNameOf(path)).join(', ') }}</span>
        </p>
        <button
          v-if="view.colours && results.length > 1"
          class="button compact"
          :aria-pressed="view.byAll"
          title="Colour each element by its worst result"
          @click="view.byAll = !view.byAll"
        >
          Colour by all
        </button>
        <IconButton
          icon="symbol-color"
          label="Colour the model by result"
          :pressed="view.colours"
          @click="view.colours = !view.colours"
        />
        <IconButton
          icon="export"
          label="Export these and the other findings as BCF…"
          @click="commands.run('report.bcf')"
        />
        <IconButton icon="settings" label="Attach or remove IDS files…" @click="commands.run('ids.files')" />
      </div>
      <NoteBar v-for="{ path, failure } in unusable" :key="path" icon="error" tone="error">{{ failure }}</NoteBar>
      <NoteBar v-if="isStale" icon="warning" tone="warning">
        The file as it is now has not been checked.
        <template #actions
          ><button class="button compact" @click="commands.run('check.again')">Check it</button></template
        >
      </NoteBar>
      <div v-if="shown" class="fill halves" :aria-busy="isChecking">
        <VirtualList
          v-slot="{ row, attrs }"
          role="listbox"
          aria-label="Specifications"
          :count="results.length"
          :cursor="cursor"
          @move="choose"
        >
          <div
            v-bind="attrs"
            role="option"
            :aria-selected="results[row] === shown"
            :title="results[row].name"
            @click="choose(row)"
          >
            <OutcomeIcon :outcome="results[row].result" />
            <span class="fill truncate">{{ results[row].name }}</span>
            <span class="muted truncate count" :title="describeResult(results[row])">{{
              describeResult(results[row])
            }}</span>
          </div>
        </VirtualList>
        <SpecificationSheet :key="shown.rule" :specification="shown" :visible="visible" />
      </div>
      <EmptyState v-else-if="isChecking" icon="checklist" title="Checking…" busy />
      <EmptyState v-else-if="!isStale && unusable.length < files.length" icon="info" title="This is not an IFC file">
        An IDS file says what an IFC file must hold.
      </EmptyState>
    </template>
  </div>
</template>

<style scoped>
b {
  margin-right: 8px;
  font-weight: 550;
}

.halves {
  display: grid;
  grid-template: 100% / minmax(180px, 2fr) minmax(0, 3fr);
}

[aria-pressed='true'] {
  background: var(--selected);
}

.count {
  max-width: 50%;
}
</style>
