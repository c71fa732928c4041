<script setup lang="ts">
import type { PlacedFinding } from '@shared/common/finding'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import SeverityIcon from '../components/SeverityIcon.vue'
import { toMonacoRange } from '../editor/monaco'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { QueryHistory } from './history'
import { QueryRun } from './query-run'
import QueryExamples from './QueryExamples.vue'
import QueryInput from './QueryInput.vue'
import QueryResults from './QueryResults.vue'

const { visible } = defineProps<{ visible: boolean }>()
const doc = useDocument()
const commands = useCommands()
const notices = useNotices()
const input = useTemplateRef('input')

const text = ref('')
const history = new QueryHistory()
const query = new QueryRun(doc.api, doc.id)
const { state, running } = query
const answers = ref(0)
const answer = computed(() => (state.value.status === 'answered' ? state.value : null))
watch(state, () => answers.value++)

let answeredRevision = doc.state.revisions.model
watch([() => visible, () => doc.state.revisions.model], ([, revision]) => {
  if (!visible || revision === answeredRevision) return
  answeredRevision = revision
  void query.repeat()
})

async function run(wanted = text.value): Promise<void> {
  text.value = wanted
  input.value?.focus()
  if (wanted.trim() === '') return query.clear()
  history.add(wanted)
  await doc.text.flush()
  await query.start(wanted)
}

async function copy(asked: string): Promise<void> {
  await navigator.clipboard.writeText(await doc.api.getQueryLiteral({ documentId: doc.id, text: asked }))
  notices.show('info', 'The result is on the clipboard.')
}

function showPlace(finding: PlacedFinding): void {
  input.value?.focus(answer.value?.text === text.value ? toMonacoRange(finding) : undefined)
}

const placeOf = ({ line, column }: PlacedFinding): string =>
  answer.value?.text.includes('\n') ? `Line ${line}, column ${column}` : `Column ${column}`
const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`
</script>

<template>
  <EmptyState v-if="!doc.state.schema && doc.state.tasks.length > 0" icon="book" busy title="Finding the schema" />
  <EmptyState v-else-if="!doc.state.schema?.chosen" icon="book" title="A query needs the file’s schema">
    It gives the entities and attributes their names. {{ doc.state.schema?.explanation }}
    <template #actions>
      <button v-if="doc.state.schema" class="button" @click="commands.run('schemas.choose')">Choose a schema…</button>
      <button v-else class="button" @click="commands.run('check.again')">Look for it</button>
    </template>
  </EmptyState>
  <div v-else class="column">
    <div class="list-tools row prompt">
      <QueryInput
        ref="input"
        v-model="text"
        class="fill"
        :history="history"
        @run="notices.attempt(run)"
        @cancel="query.cancel()"
      />
      <button v-if="running !== null" class="button" title="Cancel the query (Esc)" @click="query.cancel()">
        <AppIcon name="loading" spin />Cancel
      </button>
      <button v-else class="button" title="Run the query (Enter)" @click="notices.attempt(run)">
        <AppIcon name="play" />Run
      </button>
    </div>
    <template v-if="answer">
      <button v-for="(finding, at) in answer.findings" :key="at" class="fault row" @click="showPlace(finding)">
        <SeverityIcon :severity="finding.severity" />
        <span role="alert"
          >{{ finding.message }} <span class="muted small">{{ placeOf(finding) }}</span></span
        >
      </button>
      <template v-if="answer.summary !== null">
        <div class="summary row">
          <strong role="status">{{ answer.summary }}</strong>
          <span class="muted small fill">{{ duration(answer.milliseconds) }}</span>
          <IconButton icon="copy" label="Copy the result" @click="notices.attempt(() => copy(answer?.text ?? ''))" />
          <IconButton icon="clear-all" label="Clear, and show the examples" @click="run('')" />
        </div>
        <div class="fill" :class="{ stale: running !== null }">
          <QueryResults :key="answer.text" :text="answer.text" :run="answers" />
        </div>
      </template>
    </template>
    <EmptyState v-else-if="running !== null" icon="play" busy title="Evaluating" />
    <EmptyState v-else-if="state.status === 'cancelled'" icon="circle-slash" title="The query was cancelled" />
    <EmptyState v-else-if="state.status === 'failed'" icon="error" title="The query could not be run">{{
      state.reason
    }}</EmptyState>
    <QueryExamples v-else class="fill" :visible="visible" @choose="notices.attempt(() => run($event))" />
  </div>
</template>

<style scoped>
.prompt {
  align-items: flex-start;
}

.prompt .button {
  justify-content: center;
  min-width: 88px;
}

.summary,
.fault {
  flex: none;
  padding: 0 8px 0 12px;
  font-size: 12.5px;
}

.summary strong {
  font-weight: 550;
}

.fault {
  padding-block: 3px;
  text-align: left;
}

.fault:hover {
  background: var(--hover);
}

.stale {
  opacity: 0.5;
  transition: opacity 0.1s 0.2s;
}
</style>
