<script setup lang="ts">
import { matching } from '@shared/common/matching'
import type { ElementField, FieldOffers } from '@shared/protocol/element-data'
import { computed, ref } from 'vue'
import ModalDialog from '../dialogs/ModalDialog.vue'
import FieldInput from './FieldInput.vue'

const { offers } = defineProps<{ title: string; offers: FieldOffers }>()
const emit = defineEmits<{ close: [field?: ElementField] }>()

const MAX_LISTED = 60
const ATTRIBUTES = ['Description', 'ObjectType', 'PredefinedType', 'LongName', 'Tag']
const DATA_TYPES = [
  ...['Label', 'Text', 'Identifier', 'Boolean', 'Integer', 'Real'],
  ...'Length Area Volume Count Mass Time Pressure ThermodynamicTemperature Power VolumetricFlowRate PlaneAngle Ratio'
    .split(' ')
    .map((quantity) => `${quantity}Measure`),
].map((name) => `Ifc${name}`)

const kind = ref<'property' | 'classification' | 'attribute'>('property')
const [set, name, other, dataType] = [ref(''), ref(''), ref(''), ref('')]
const all = offers.sets.flatMap((each) => each.names.map((name) => ({ set: each.name, name })))
const listed = computed(() => {
  const inSet = matching(all, set.value, (each) => each.set)
  return matching(inSet, name.value, (each) => each.name).slice(0, MAX_LISTED)
})

const field = computed((): ElementField | null => {
  const [setName, propertyName, otherName] = [set, name, other].map(({ value }) => value.trim())
  if (kind.value === 'classification') return otherName ? { kind: 'classification', system: otherName } : null
  if (kind.value === 'attribute') return otherName ? { kind: 'attribute', name: otherName } : null
  const typed = dataType.value ? { dataType: dataType.value } : {}
  return setName && propertyName ? { kind: 'property', set: setName, name: propertyName, ...typed } : null
})

function accept(event: Event): void {
  if (!field.value || (event instanceof KeyboardEvent && event.target instanceof HTMLButtonElement)) return
  event.preventDefault()
  emit('close', field.value)
}
</script>

<template>
  <ModalDialog :title="title" :width="540" @dismiss="emit('close')">
    <div class="dialog-body" @keydown.enter="accept">
      <label class="row">
        <span class="lead">What</span>
        <select v-model="kind" class="field fill" @change="other = ''">
          <option value="property">A property or a quantity</option>
          <option value="classification">A classification</option>
          <option value="attribute">An attribute</option>
        </select>
      </label>
      <template v-if="kind === 'property'">
        <label class="row">
          <span class="lead">Name</span>
          <input v-model="name" class="field fill" spellcheck="false" data-initial-focus />
        </label>
        <label class="row">
          <span class="lead">Set</span>
          <input v-model="set" class="field fill" spellcheck="false" />
        </label>
        <label class="row">
          <span class="lead">Data type</span>
          <select v-model="dataType" class="field fill">
            <option value="">As in the file or the standard, or else IfcLabel</option>
            <option v-for="each in DATA_TYPES" :key="each">{{ each }}</option>
          </select>
        </label>
        <div class="offers" role="group" aria-label="Properties of the standard and the file">
          <button
            v-for="offer in listed"
            :key="`${offer.set}.${offer.name}`"
            class="list-row"
            @click="emit('close', { kind: 'property', ...offer })"
          >
            <span class="fill truncate">{{ offer.name }}</span>
            <span class="muted truncate">{{ offer.set }}</span>
          </button>
          <p v-if="listed.length === 0" class="muted small">
            Neither the standard nor the file has it, so it will be your own.
          </p>
        </div>
      </template>
      <div v-else class="row">
        <span class="lead">{{ kind === 'attribute' ? 'Name' : 'System' }}</span>
        <FieldInput
          v-model="other"
          :label="kind === 'attribute' ? 'Name' : 'System'"
          :choices="null"
          :suggestions="kind === 'attribute' ? ATTRIBUTES : offers.systems"
        />
      </div>
    </div>
    <template #footer>
      <button class="button primary" :disabled="!field" @click="accept">Add</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.lead {
  flex: none;
  width: 70px;
}

.offers {
  height: 196px;
  overflow: hidden auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.offers button {
  width: 100%;
  height: 24px;
  outline-offset: -1px;
  text-align: left;
}

.offers p {
  padding: 8px;
}
</style>
