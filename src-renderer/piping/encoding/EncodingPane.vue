<script setup lang="ts">
import { computed, ref } from 'vue'
import { useCommands } from '../../commands/commands'
import EmptyState from '../../components/EmptyState.vue'
import PipingLink from '../sheet/PipingLink.vue'
import ObjectTier from './ObjectTier.vue'
import PathTier from './PathTier.vue'
import RecordTier from './RecordTier.vue'
import { useEncoding } from './use-encoding'

const { visible } = defineProps<{ visible: boolean }>()
const commands = useCommands()
const answer = useEncoding(() => visible)
const encoding = computed(() => answer.value)

/** The choice is kept by name, so that one value can be compared from component to component. */
const choice = ref({ at: 0, name: '' })
const names = computed(() => encoding.value?.values.map(({ group, label }) => `${group}/${label}`) ?? [])
const chosen = computed({
  get: () => {
    const { at, name } = choice.value
    return names.value[at] === name ? at : Math.max(0, names.value.indexOf(name))
  },
  set: (at) => (choice.value = { at, name: names.value[at] }),
})
</script>

<template>
  <EmptyState v-if="answer.error" icon="error" title="The encoding could not be shown">{{ answer.error }}</EmptyState>
  <EmptyState v-else-if="!encoding" icon="layers" title="How is this encoded?">
    Select a piping component to follow each of its values through the entities of the standard to the records of the
    file.
    <template #actions
      ><button class="button" @click="commands.run('view.piping')">Show the Piping tree</button></template
    >
  </EmptyState>
  <div v-else class="column encoding">
    <p class="row subject"><span class="muted">Encoding of</span><PipingLink :to="encoding.subject" /></p>
    <div class="fill tiers">
      <section class="column" aria-label="Application object">
        <h3 class="caption truncate">Application object</h3>
        <ObjectTier v-model="chosen" class="fill tier" :values="encoding.values" />
      </section>
      <section class="column" aria-label="Mapping path">
        <h3 class="caption truncate">Mapping path</h3>
        <PathTier :key="encoding.subject.instance" v-model="chosen" class="fill tier" :values="encoding.values" />
      </section>
      <section class="column records" aria-label="Records">
        <h3 class="caption truncate">Records in the file</h3>
        <RecordTier class="fill tier" :records="encoding.records" :value="encoding.values[chosen]" />
      </section>
    </div>
  </div>
</template>

<style scoped>
.encoding {
  container-type: inline-size;
}

.subject {
  padding: 7px 10px;
  white-space: nowrap;
}

.tiers {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 4fr) minmax(0, 4fr);
}

section + section {
  border-left: 1px solid var(--border);
}

h3 {
  flex: none;
  padding: 5px 10px;
  border-block: 1px solid var(--border);
  background: var(--surface-side);
}

.tier {
  overflow: hidden auto;
  overflow-wrap: anywhere;
}

:where(.tiers) :deep(.entry) {
  padding: 3px 10px;
}

.tiers :deep(.entry:hover:not(.lit)) {
  background: var(--hover);
}

.tiers :deep(.lit) {
  background: var(--selected-soft);
  box-shadow: inset 2px 0 var(--accent);
}

/* A record cannot be read in a third of this, so the records go beneath the other two tiers. */
@container (max-width: 680px) {
  .tiers {
    grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr) minmax(0, 2fr);
  }

  .records {
    grid-column: 1 / -1;
    border-left: 0;
  }
}
</style>
