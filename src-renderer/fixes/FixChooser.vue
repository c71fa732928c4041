<script setup lang="ts">
import { counted, formatCount } from '@shared/common/wording'
import type { FindingKey, FixChoice, FixOffer, OfferedFix } from '@shared/protocol/fixes'
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue'
import AppIcon from '../components/AppIcon.vue'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'
import FixAnswer from './FixAnswer.vue'
import FixList from './FixList.vue'
import ShapePreview from './ShapePreview.vue'
import { useTrial } from './trial'
import TrialPreview from './TrialPreview.vue'
import { useApplying } from './use-applying'

/** `first` is the key of the fix to start on. The slot holds other actions, beside the buttons. */
const props = defineProps<{
  doc: OpenDocument
  preview: Preview
  finding: FindingKey
  offer: FixOffer
  first?: string
}>()
const emit = defineEmits<{ applied: [] }>()
const list = useTemplateRef('list')
const field = useTemplateRef('field')

/** Null where there is nothing yet to try. */
function initialAnswer({ input, isGuess }: OfferedFix): string | null {
  if (!input) return ''
  if (isGuess || input.kind === 'instance') return null
  return input.kind === 'choice' ? input.options[0] : input.initial || null
}

const { fixes, alike } = props.offer
const firstRow = fixes.findIndex(({ key }) => key === props.first)
const state = shallowRef(startOn(Math.max(0, firstRow)))
const fix = computed(() => fixes[state.value.row])
const isUntouched = computed(() => state.value.answer === initialAnswer(fix.value))

/** A field starts with the value that is at fault, which there is no point in trying. */
const awaitsAnswer = computed(() => {
  const { example } = fix.value
  return state.value.answer === null || (isUntouched.value && example !== undefined && example !== state.value.answer)
})
const isPicked = computed(() => ['instance', 'choice'].includes(fix.value.input?.kind ?? ''))
/** That of a text is any text, and says nothing. */
const example = computed(() => (isPicked.value || fix.value.input?.kind === 'text' ? undefined : fix.value.example))

function startOn(row: number): { row: number; answer: string | null; all: boolean } {
  return { row, answer: initialAnswer(fixes[row]), all: false }
}

function choice(): FixChoice | null {
  const { answer, all } = state.value
  return answer === null || awaitsAnswer.value ? null : { finding: props.finding, fix: fix.value.key, answer, all }
}

const trial = useTrial(props.doc, props.preview, choice)
const { apply, applying } = useApplying(props.doc, props.preview, choice, trial, () => emit('applied'))
const isFaulty = computed(() => trial.refusal !== null && !(fix.value.input && isUntouched.value))
const reshaping = computed(() => (trial.result?.changesShapes && trial.tried !== 'safe' ? trial.tried : null))
const places = computed(() => (state.value.all && !trial.running ? (trial.result?.applied ?? 0) : 0))

function moveTo(row: number): void {
  if (row !== state.value.row) state.value = startOn(row)
}

function tryAnswer(answer: string): void {
  state.value = { ...state.value, answer }
  void nextTick(() => field.value?.focus())
}

function setAll(all: boolean): void {
  state.value = { ...state.value, all }
  list.value?.focus()
}

/** A fix that asks something leads to its question first, unless "fix all" shows that it has been answered. */
function accept(): void {
  if (field.value && !state.value.all) field.value.focus()
  else void apply()
}
</script>

<template>
  <div class="chooser" :class="{ tall: doc.state.language === 'part21' }">
    <FixList
      ref="list"
      class="fixes"
      :fixes="fixes"
      :cursor="state.row"
      @move="moveTo"
      @accept="accept"
      @typing="field?.focus()"
    />
    <section class="fill detail">
      <FixAnswer
        v-if="fix.input"
        ref="field"
        :key="fix.key"
        :doc="doc"
        :input="fix.input"
        :invalid="isFaulty"
        :is-guess="fix.isGuess"
        :model-value="state.answer"
        @update:model-value="state = { ...state, answer: $event }"
        @accept="apply"
      />
      <p v-if="trial.refusal" class="selectable" :class="isFaulty ? 'refusal' : 'muted'" role="alert">
        {{ trial.refusal }}
      </p>
      <p v-else-if="awaitsAnswer" class="muted">
        {{ isPicked ? 'Pick one' : 'Give a value' }} to see what it would change.
        <template v-if="example">
          The problem goes with
          <button class="link" title="Try this value" @click="tryAnswer(example)">{{ example }}</button>, but only you
          know what is right.
        </template>
      </p>
      <TrialPreview :trial="trial" :long="state.all" @cancel="setAll(false)">
        <ShapePreview v-if="reshaping" :key="reshaping.fix" :doc="doc" :fix="reshaping" />
      </TrialPreview>
    </section>
  </div>
  <footer class="row">
    <slot />
    <label v-if="fix.repeatable && alike > 1" class="button all">
      <input type="checkbox" :checked="state.all" @change="setAll(!state.all)" />
      Fix all {{ formatCount(alike) }} like this
    </label>
    <button
      class="button primary"
      :disabled="applying || !!preview.refusal || !(trial.running || trial.result?.hunkCount)"
      @click="apply"
    >
      {{ places > 1 ? `Apply in ${counted(places, 'place')}` : 'Apply' }}
      <AppIcon :name="applying ? 'loading' : 'newline'" :spin="applying" />
    </button>
  </footer>
</template>

<style scoped>
.chooser {
  display: flex;
  height: 320px;
  min-height: 0;
  border-block: 1px solid var(--border);
}

/* With room for a preview in 3D from the start, so that the buttons stay where they are. */
.tall {
  height: 450px;
}

.fixes {
  flex: none;
  width: 34%;
  border-right: 1px solid var(--border);
  background: var(--surface-side);
}

.detail {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 13px 16px;
  overflow: auto;
}

.refusal {
  color: var(--error);
}

.all {
  cursor: pointer;
}

.all input {
  margin: 0;
  accent-color: var(--accent-fill);
}
</style>
