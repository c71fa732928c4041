<script setup lang="ts">
import type { Fact } from '@shared/protocol/overview'
import { useCommands } from '../commands/commands'

defineProps<{ facts: Fact[] }>()

/** Where the figure comes from. */
const COMMANDS: Partial<Record<Fact['name'], string>> = {
  parts: 'parts.list',
  lines: 'view.piping',
  components: 'piping.list.materials',
  pipingMass: 'piping.list.lines',
}

const commands = useCommands()
</script>

<template>
  <dl class="facts">
    <template v-for="{ name, label, text, caution } in facts" :key="name">
      <dt>{{ label }}</dt>
      <dd class="selectable">
        <button v-if="COMMANDS[name]" class="link" @click="commands.run(COMMANDS[name])">{{ text }}</button>
        <template v-else>{{ text }}</template>
      </dd>
      <dd v-if="caution" class="caution small selectable">{{ caution }}</dd>
      <slot :name="name" />
    </template>
  </dl>
</template>

<style>
.sheet dl.facts {
  display: grid;
  grid-template-columns: 78px minmax(0, 1fr);
  align-items: baseline;
  gap: 5px 10px;
  padding: 0 12px 4px;
}

.facts dd {
  overflow-wrap: anywhere;
}

.facts .caution {
  grid-column: 1 / -1;
  margin-top: -3px;
  color: var(--warning);
}

.facts .link {
  vertical-align: top;
  text-align: left;
}
</style>
