<script setup lang="ts">
import type { DeclarationPage } from '@shared/protocol/schema-browser'
import { computed } from 'vue'
import SheetSection from '../inspector/SheetSection.vue'
import AttributeList from './AttributeList.vue'
import DeclarationName from './DeclarationName.vue'
import EntityInstances from './EntityInstances.vue'
import LinkCloud from './LinkCloud.vue'
import LinkedText from './LinkedText.vue'
import ReferrerList from './ReferrerList.vue'

const { page } = defineProps<{ page: DeclarationPage }>()

const attributeLists = computed(() => {
  const unwritten = page.attributes.filter(({ position }) => position === null)
  return Object.entries({
    Attributes: page.attributes.filter(({ position }) => position !== null),
    Derived: unwritten.filter(({ role }) => role !== 'inverse'),
    Inverse: unwritten.filter(({ role }) => role === 'inverse'),
  }).filter(([, attributes]) => attributes.length > 0)
})
const referrerCount = computed(() => page.referrers.reduce((sum, { attributes }) => sum + attributes.length, 0))
/** The page of an entity, a SELECT or an enumeration says it all better than its source does. */
const leadsWithSource = computed(
  () => page.kind !== 'entity' && page.items.length === 0 && !page.relatives.some(({ title }) => title === 'Members'),
)
</script>

<template>
  <article>
    <div class="summary">
      <p class="muted small description">
        {{ page.description }}<template v-if="page.schema"> of {{ page.schema }}</template>
      </p>
      <p v-if="page.remarks" class="selectable">{{ page.remarks }}</p>
      <dl v-if="page.relatives.length > 0">
        <template v-for="{ title, links } in page.relatives" :key="title">
          <dt class="muted small">{{ title }}</dt>
          <dd :aria-label="title"><LinkCloud :links="links" :most="page.kind === 'entity' ? 12 : 100" /></dd>
        </template>
      </dl>
      <LinkedText v-if="leadsWithSource" block :code="page.source" />
    </div>
    <SheetSection v-if="page.items.length > 0" title="Items" :count="page.items.length">
      <p v-for="{ name, remarks } in page.items" :key="name" class="entry item selectable">
        <span class="mono">{{ name }}</span> <span class="muted">{{ remarks }}</span>
      </p>
    </SheetSection>
    <SheetSection v-for="[title, attributes] in attributeLists" :key="title" :title="title" :count="attributes.length">
      <AttributeList :attributes="attributes" :entity="page.key" />
    </SheetSection>
    <EntityInstances v-if="page.recordNames" :entities="page.recordNames" />
    <SheetSection v-if="page.rules.length > 0" title="Rules" :count="page.rules.length">
      <div v-for="({ kind, label, owner, text, remarks }, at) in page.rules" :key="at" class="entry">
        <p>
          <span class="muted small">{{ kind }}</span> <b>{{ label }}</b>
          <span v-if="owner.key !== page.key" class="muted small"> from <DeclarationName :to="owner" /></span>
        </p>
        <p v-if="remarks" class="muted selectable">{{ remarks }}</p>
        <LinkedText block :code="text" />
      </div>
    </SheetSection>
    <SheetSection v-if="page.globalRules.length > 0" title="Global rules" :count="page.globalRules.length">
      <details v-for="{ rule, over, text } in page.globalRules" :key="rule.key" class="entry">
        <summary>
          <DeclarationName :to="rule" />
          <span v-if="over.key !== page.key" class="muted small"> over {{ over.name }}</span>
        </summary>
        <LinkedText block :code="text" />
      </details>
    </SheetSection>
    <SheetSection v-if="referrerCount > 0" title="Referred to by" :count="referrerCount">
      <ReferrerList
        v-for="referrers in page.referrers"
        :key="referrers.target.key"
        class="entry"
        :referrers="referrers"
        :inherited="referrers.target.key !== page.key"
      />
    </SheetSection>
    <SheetSection v-for="{ title, links } in page.uses" :key="title" :title="title" :count="links.length">
      <LinkCloud class="entry" :links="links" />
    </SheetSection>
    <SheetSection v-if="!leadsWithSource" title="Source">
      <div class="entry"><LinkedText block :code="page.source" /></div>
    </SheetSection>
  </article>
</template>

<style scoped>
article {
  font-size: 12.5px;
  overflow-wrap: anywhere;
}

article :deep(.entry) {
  padding: 3px 12px;
}

.summary {
  display: grid;
  gap: 6px;
  padding: 8px 12px 12px;
}

.description::first-letter {
  text-transform: uppercase;
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  align-items: baseline;
  gap: 4px 12px;
}

b {
  font-weight: 600;
}

article .entry.item {
  padding-block: 1px;
}

.item .mono {
  color: var(--syntax-enumeration);
}

.entry > summary {
  cursor: pointer;
}

.entry > summary::marker {
  color: var(--text-faint);
}
</style>
