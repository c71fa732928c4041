<script setup lang="ts">
import type { EncodedValue } from '@shared/protocol/piping'
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue'
import BreakableName from '../../components/BreakableName.vue'
import { useDocument } from '../../state/open-document'

defineProps<{ values: EncodedValue[] }>()
const chosen = defineModel<number>({ required: true })
const doc = useDocument()
const list = useTemplateRef('list')

const ARROWS = new Map([
  ['->', 'refers to'],
  ['<-', 'is referred to by'],
  ['<=', 'is a subtype of'],
  ['=>', 'is a supertype of'],
  ['…', 'leads, by a way that is not known, to'],
])

function partsOf(line: string): { names: string[]; arrow: string; value: string } {
  const [, name = line, arrow = '', value = ''] = /^(.*?)(?: (->|<-|<=|=>|…)| (= .*))?$/.exec(line) ?? []
  return { names: name.split(/(?=\.)/), arrow, value }
}

let clicked = -1
function choose(at: number): void {
  chosen.value = clicked = at
}

function scrollToChosen(): void {
  const lit = list.value?.children.item(chosen.value)
  if (lit instanceof HTMLElement) list.value?.scrollTo({ top: lit.offsetTop })
}

// A path that was clicked is in view already, and must not move from under the pointer.
watch(chosen, (at) => {
  if (at !== clicked) scrollToChosen()
  clicked = -1
})

// Lines wrap anew at another width, which moves the chosen path.
const resizes = new ResizeObserver(scrollToChosen)
onMounted(() => list.value && resizes.observe(list.value))
onUnmounted(() => resizes.disconnect())
</script>

<template>
  <ul ref="list" tabindex="0">
    <li
      v-for="({ label, text, inferred, paths }, at) in values"
      :key="at"
      class="entry"
      :class="{ lit: at === chosen }"
      :aria-current="at === chosen"
      @click="choose(at)"
    >
      <p class="truncate small">
        <b>{{ label }}</b> {{ text }}
      </p>
      <p v-if="inferred" class="muted small">
        <em>Inferred {{ inferred }}</em>
      </p>
      <div v-for="(path, which) in paths" :key="which" class="path">
        <div
          v-for="({ instance, lines }, step) in path"
          :key="step"
          class="step"
          :class="{ selected: instance === doc.selection.instance }"
        >
          <div class="fill mono selectable">
            <p v-for="({ names, arrow, value }, line) in lines.map(partsOf)" :key="line">
              <span v-for="(name, part) in names" :key="part" :class="{ attribute: part > 0 }"
                ><BreakableName :name="name"
              /></span>
              <b v-if="arrow" class="arrow" :title="ARROWS.get(arrow)">{{ ` ${arrow}` }}</b>
              <span v-if="value" class="value">{{ ` ${value}` }}</span>
            </p>
          </div>
          <button
            class="link instance-id"
            role="link"
            :tabindex="at === chosen ? 0 : -1"
            @click="doc.selection.select(instance, 'link')"
          >
            #{{ instance }}
          </button>
        </div>
      </div>
    </li>
  </ul>
</template>

<style scoped>
ul {
  position: relative;
}

li.entry {
  padding-block: 6px;
  border-bottom: 1px solid var(--border);
}

.path + .path {
  margin-top: 6px;
  border-top: 1px dashed var(--border-strong);
}

.step {
  display: flex;
  align-items: baseline;
  gap: 6px;
  margin-top: 4px;
}

.step .mono,
.step .instance-id {
  font-size: 11px;
}

.selected .instance-id {
  font-weight: 700;
  text-decoration: underline;
}

.step p {
  padding-left: 10px;
  text-indent: -10px;
}

.attribute {
  color: var(--syntax-type);
}

.arrow {
  color: var(--syntax-keyword);
  white-space: pre;
}

.value {
  color: var(--syntax-string);
}
</style>
