<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { ShownValue } from '@shared/protocol/browsing'
import { computed, ref } from 'vue'
import InstanceLink from './InstanceLink.vue'

const { value } = defineProps<{ value: ShownValue }>()

const FIRST_ITEMS = 12
const unfolded = ref(false)
const items = computed(() =>
  value.kind !== 'aggregate' ? [] : unfolded.value ? value.items : value.items.slice(0, FIRST_ITEMS),
)
/** Coordinates and the like read best on one line. */
const inline = computed(() =>
  items.value.every(({ kind }) => ['number', 'logical', 'enumeration', 'unset'].includes(kind)),
)
</script>

<template>
  <span v-if="value.kind === 'unset'" class="nothing">not set</span>
  <InstanceLink v-else-if="value.kind === 'reference'" :instance="value.target" />
  <span v-else-if="value.kind === 'invalid'" class="invalid selectable"
    ><span class="mono">{{ value.text }}</span> {{ value.reason }}</span
  >
  <div v-else-if="value.kind === 'typed'" class="typed">
    <AttributeValue :value="value.value" /><span class="muted small selectable">{{ value.type }}</span>
  </div>
  <div v-else-if="value.kind === 'entity'">
    {{ value.type }}
    <div v-for="(attribute, at) in value.attributes" :key="at" class="nested">
      <div class="muted small">{{ attribute.name }}</div>
      <AttributeValue :value="attribute.value" />
    </div>
  </div>
  <template v-else-if="value.kind === 'aggregate'">
    <span v-if="value.total === 0" class="nothing">none</span>
    <div v-else>
      <span v-if="inline" class="mono muted selectable"
        >(<template v-for="(item, at) in items" :key="at"
          >{{ at > 0 ? ', ' : '' }}<AttributeValue :value="item" /></template
        >{{ items.length < value.total ? ', …' : '' }})</span
      >
      <ul v-else :class="{ nested: value.total > 1 }">
        <li v-for="(item, at) in items" :key="at"><AttributeValue :value="item" /></li>
      </ul>
      <button v-if="items.length < value.items.length" class="link small more" @click="unfolded = true">
        Show {{ formatCount(value.items.length - items.length) }} more
      </button>
      <p v-else-if="items.length < value.total" class="muted small">
        and {{ formatCount(value.total - items.length) }} more
      </p>
    </div>
  </template>
  <span v-else-if="value.text === ''" class="nothing">empty text</span>
  <span v-else class="selectable" :class="[value.kind, { mono: value.kind !== 'string' }]">{{ value.text }}</span>
</template>

<style scoped>
.nothing {
  color: var(--text-faint);
  font-style: italic;
}

.invalid {
  color: var(--error);
}

.string {
  color: var(--syntax-string);
  white-space: pre-wrap;
}

.number,
.binary {
  color: var(--syntax-number);
}

.enumeration,
.logical {
  color: var(--syntax-enumeration);
}

.typed {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 8px;
}

.nested {
  padding-left: 8px;
  border-left: 1px solid var(--border-strong);
}

.more {
  display: block;
}
</style>
