<script setup lang="ts">
import { namesOf } from '@shared/common/muting'
import { counted } from '@shared/common/wording'
import { checkedList } from '@shared/protocol/audit-counts'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import { checksNotRun, verdictOf, whatWasLeftOut } from '../shell/verdict'
import { useNotices } from '../state/notices'
import { useDocument } from '../state/open-document'
import { useSchemas } from '../state/schemas'
import { useWorkspace } from '../state/workspace'

const doc = useDocument()
const workspace = useWorkspace()
const schemas = useSchemas()
const commands = useCommands()
const { attempt } = useNotices()

const audit = computed(() => doc.state.audit)
const verdict = computed(() => verdictOf(doc.state))
const checked = computed(() => audit.value && checkedList(audit.value))
const idle = computed(() => audit.value?.checks.filter(({ applies }) => !applies).map(({ reason }) => reason) ?? [])
const leftOut = computed(() => whatWasLeftOut(doc.state))
const lacksSchema = computed(() => doc.state.schema?.chosen === null)
const download = computed(() => doc.state.schema?.downloads.at(0))
const canRunMore = computed(
  () => !!audit.value && checksNotRun(audit.value).some(({ name }) => name !== 'schema' || !lacksSchema.value),
)
const overridden = computed(() => {
  const { causes = [], unchecked = [], folded = [] } = audit.value ?? {}
  const names = new Set([...causes, ...unchecked, ...folded].flatMap(({ example }) => namesOf(example)))
  return Object.keys(workspace.settings.impacts ?? {}).filter((name) => names.has(name)).length
})

/** It has less to say while checking, but keeps its height, or the list under it would jump at every edit. */
const banner = useTemplateRef('banner')
const minHeight = shallowRef<string>()
watch(audit, (ended) => (minHeight.value = ended ? undefined : `${banner.value?.offsetHeight ?? 0}px`))

async function runAll(): Promise<void> {
  const { drawingHeld } = doc.state
  await doc.api.revalidate({ documentId: doc.id })
  if (drawingHeld) await doc.api.draw({ documentId: doc.id })
}
</script>

<template>
  <section
    ref="banner"
    class="verdict-banner"
    aria-label="Verdict"
    :style="{ '--tone': `var(--${verdict.tone})`, minHeight }"
  >
    <AppIcon class="symbol" :name="audit ? verdict.icon : 'loading'" :spin="!audit" />
    <div class="fill selectable">
      <p>
        <strong>{{ verdict.label }}</strong> {{ verdict.explanation }}
      </p>
      <p class="detail muted">
        <span v-if="audit" class="checked" :title="idle.join('\n')">Checked: {{ checked || 'nothing' }}.</span>
        <span v-else class="checked">The verdict comes when every check has ended.</span>
        <slot />
        <button v-if="doc.state.muted.count > 0" class="link" @click="commands.run('rules.muted')">
          {{ counted(doc.state.muted.count, 'finding is', 'findings are') }} muted.
        </button>
        <button v-if="overridden > 0" class="link" @click="commands.run('rules.impacts')">
          {{ counted(overridden, 'impact is', 'impacts are') }} your own.
        </button>
      </p>
      <p v-if="leftOut.length > 0" class="detail">
        {{ leftOut.join(' ') }}
        <template v-if="lacksSchema">
          <button
            v-if="download"
            class="link"
            :title="`From ${download.url}`"
            :disabled="schemas.downloading.has(download.key)"
            @click="schemas.download(download)"
          >
            Download {{ download.edition }}
          </button>
          <button class="link" @click="commands.run('schemas.choose')">Choose a schema…</button>
        </template>
        <button v-if="canRunMore" class="link" @click="attempt(runAll)">Run all checks</button>
      </p>
    </div>
  </section>
</template>

<style scoped>
.verdict-banner {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  padding: 6px 10px 7px 12px;
  border-bottom: 1px solid var(--border);
  background: color-mix(in srgb, var(--tone) 9%, var(--surface));
}

.verdict-banner .symbol {
  color: var(--tone);
  font-size: 26px;
}

strong {
  margin-right: 5px;
  color: var(--tone);
  font-size: 17px;
  font-weight: 650;
}

.detail {
  font-size: 12px;
}

.checked,
.detail :deep(.link) {
  margin-right: 10px;
}
</style>
