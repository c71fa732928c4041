<script setup lang="ts">
import type { Inspection, ShownAttribute } from '@shared/protocol/browsing'
import { computed } from 'vue'
import BreakableName from '../components/BreakableName.vue'
import IconButton from '../components/IconButton.vue'
import ElementData from '../elements/ElementData.vue'
import DeclarationName from '../schema-browser/DeclarationName.vue'
import { useFiles } from '../state/files'
import { useDocument } from '../state/open-document'
import AttributeRow from './AttributeRow.vue'
import InstanceMenu from './InstanceMenu.vue'
import InstanceProblems from './InstanceProblems.vue'
import InstanceRules from './InstanceRules.vue'
import SheetSection from './SheetSection.vue'
import UsedBy from './UsedBy.vue'

const { instance } = defineProps<{ instance: Inspection }>()
const doc = useDocument()
const files = useFiles()

const TITLES: Record<ShownAttribute['role'], string> = {
  explicit: 'Attributes',
  derived: 'Derived',
  inverse: 'Inverse',
}

const sections = computed(() =>
  Object.entries(TITLES)
    .map(([role, title]) => ({ title, attributes: instance.attributes.filter((attribute) => attribute.role === role) }))
    .filter(({ attributes }) => attributes.length > 0),
)

async function openDeclaration(): Promise<void> {
  const { declaration } = instance
  if (declaration) (await files.open(declaration.path))?.showInText(declaration.range, true)
}
</script>

<template>
  <article>
    <header class="of-record">
      <div class="row title">
        <h2 class="fill selectable">
          <span class="instance-id">#{{ instance.id }}</span>
          <template v-for="(name, at) in instance.type.split(' + ')" :key="at"
            >{{ at > 0 ? ' + ' : ' '
            }}<DeclarationName
              v-if="at < instance.entities.length"
              :to="{ key: instance.entities[at].key, name }"
              title="Show the entity’s page" /><BreakableName v-else :name="name"
          /></template>
        </h2>
        <div class="row actions">
          <IconButton icon="go-to-file" label="Show in the text" @click="doc.showInText(instance.range, true)" />
          <IconButton
            v-if="instance.declaration"
            icon="book"
            label="Show the entity in its schema"
            @click="openDeclaration"
          />
          <InstanceMenu />
        </div>
      </div>
      <p v-if="instance.name" class="selectable">{{ instance.name }}</p>
      <p v-if="instance.supertypes.length > 0" class="muted small selectable">
        Subtype of {{ instance.supertypes.join(', ') }}
      </p>
    </header>
    <InstanceProblems :instance="instance.id" />
    <ElementData :instance="instance.id" />
    <div class="of-record">
      <SheetSection v-for="{ title, attributes } in sections" :key="title" :title="title">
        <dl>
          <AttributeRow
            v-for="(attribute, at) in attributes"
            :key="at"
            :instance="instance.id"
            :attribute="attribute"
          />
        </dl>
      </SheetSection>
      <InstanceRules :instance="instance.id" />
      <UsedBy :instance="instance.id" :count="instance.usedByCount" />
    </div>
  </article>
</template>

<style scoped>
/* In a narrow pane the buttons go above the name, which then need not break within a word. */
.title {
  flex-wrap: wrap-reverse;
  align-items: flex-end;
  justify-content: flex-end;
  gap: 2px;
  margin-right: -6px;
}

.actions {
  gap: 2px;
}

h2 {
  flex-basis: 150px;
  padding: 2px 0;
}

h2 .instance-id {
  font-size: 13.5px;
  font-weight: 600;
}

header p + p {
  margin-top: 4px;
}
</style>
