<script setup lang="ts">
import type { PageAttribute } from '@shared/protocol/schema-browser'
import BreakableName from '../components/BreakableName.vue'
import DeclarationName from './DeclarationName.vue'
import LinkedText from './LinkedText.vue'

/** `entity` is the key of the page's own. */
defineProps<{ attributes: PageAttribute[]; entity: string }>()
</script>

<template>
  <ol>
    <li v-for="(attribute, at) in attributes" :key="at">
      <span v-if="attribute.position" class="position mono muted">{{ attribute.position }}</span>
      <div class="fill">
        <div class="line">
          <span class="fill selectable">
            <b><BreakableName :name="attribute.name" /></b>
            <span v-if="attribute.position && attribute.role === 'derived'" class="badge" title="Derived, so written *"
              >*</span
            >
            <span class="muted"> : </span>
            <span v-if="attribute.optional" class="mono optional">{{ 'OPTIONAL ' }}</span>
            <LinkedText :code="attribute.type" />
          </span>
          <span v-if="attribute.origin.entity.key !== entity" class="origin muted small">
            from <DeclarationName :to="attribute.origin.entity" />
          </span>
        </div>
        <p v-if="attribute.redeclarations.length > 0" class="muted small">
          Was {{ attribute.origin.name }} : <LinkedText :code="attribute.origin.type" />
          <template v-for="{ how, entity: by } in attribute.redeclarations" :key="by.key"
            >; {{ how }} <template v-if="by.key === entity">here</template>
            <template v-else>in <DeclarationName :to="by" /></template>
          </template>
        </p>
        <p v-if="attribute.definition">
          <span class="mono muted">{{ attribute.role === 'inverse' ? 'FOR ' : ':= ' }}</span>
          <LinkedText :code="attribute.definition" />
        </p>
        <p v-if="attribute.remarks" class="muted selectable">{{ attribute.remarks }}</p>
      </div>
    </li>
  </ol>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
}

li {
  display: flex;
  align-items: baseline;
  gap: 8px;
  padding: 3px 12px;
}

li:nth-child(even) {
  background: var(--surface-side);
}

.position {
  flex: none;
  min-width: 2ch;
  text-align: right;
}

.line {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: 12px;
}

.line > .fill {
  flex-basis: auto;
}

b {
  font-weight: 600;
}

.badge {
  margin-left: 4px;
}

.optional {
  color: var(--syntax-keyword);
  font-size: 11.5px;
}

.origin {
  margin-left: auto;
}

.origin .declaration-name:not(:hover) {
  color: inherit;
}
</style>
