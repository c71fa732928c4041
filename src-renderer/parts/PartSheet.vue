<script setup lang="ts">
import { coordinates, counted, formatCount } from '@shared/common/wording'
import { figureText, sizeText, unitFor, type Figure } from '@shared/protocol/part-wording'
import type { PartSheet } from '@shared/protocol/parts'
import { computed } from 'vue'
import { useCommands } from '../commands/commands'
import SheetSection from '../inspector/SheetSection.vue'
import { useAnswer } from '../state/answer'
import { useDocument } from '../state/open-document'
import { partsRevision } from './parts-revision'

const { instance } = defineProps<{ instance: number }>()

interface Row {
  label: string
  text?: string | null
  /** In smaller type, below. */
  remark?: string
}

const doc = useDocument()
const commands = useCommands()
const answer = useAnswer(
  () => partsRevision(doc) && { instance, revision: partsRevision(doc) },
  (asked) => doc.api.getPartSheet({ documentId: doc.id, instance: asked.instance }),
)
const part = computed(() => answer.value)
const rows = computed(() => (part.value ? rowsOf(part.value).filter(({ text, remark }) => text ?? remark) : []))

const statedAs = (text?: string): string | undefined => text && `Stated: ${text}`

function rowsOf(sheet: PartSheet): Row[] {
  const { name, number, kind, quantity, material, box, centroid, stated } = sheet
  const figure = (label: string, key: Figure): Row => {
    const [value, said] = [sheet[key], stated[key]]
    const unit = unitFor(key, value ?? said ?? 0)
    const remark = statedAs(said === undefined ? undefined : figureText(key, said, unit))
    return { label, text: value === null ? null : figureText(key, value, unit), remark }
  }
  const mass = figure('Mass', 'mass')
  return [
    { label: 'Number', text: number === name ? null : number },
    { label: 'Kind', text: kind },
    { label: 'Quantity', text: `${formatCount(quantity)} in the file` },
    { label: 'Holds', text: sheet.isAssembly ? counted(sheet.pieces, 'piece') : null },
    { label: 'Bodies', text: sheet.bodies > 1 ? `${formatCount(sheet.bodies)}, all counted below` : null },
    { label: 'Material', text: material },
    { ...mass, text: mass.text ?? 'Not known', remark: massSourceOf(sheet) ?? mass.remark },
    figure('Volume', 'volume'),
    figure('Area', 'area'),
    { label: 'Size', text: box && sizeText(box), remark: statedAs(stated.box && sizeText(stated.box)) },
    {
      label: 'Centroid',
      text: centroid && `${coordinates(centroid)} mm`,
      remark: statedAs(stated.centroid && `${coordinates(stated.centroid)} mm`),
    },
  ]
}

function massSourceOf({ massFrom, density }: PartSheet): string | undefined {
  if (massFrom === 'stated') return 'As the file states'
  const at = density === null ? '' : ` of ${formatCount(Math.round(density))} kg/m³`
  if (massFrom === 'assumed') return `With an assumed density${at}`
  return massFrom === 'density' ? `With the file’s density${at}` : undefined
}
</script>

<template>
  <SheetSection v-if="part" :title="part.isAssembly ? 'Assembly' : 'Part'" class="part-sheet">
    <h3 class="selectable">{{ part.name }}</h3>
    <dl class="facts">
      <template v-for="{ label, text, remark } in rows" :key="label">
        <dt>{{ label }}</dt>
        <dd class="selectable">
          <span class="value">{{ text }}</span>
          <button v-if="label === 'Mass' && part.takesDensity" class="link" @click="commands.run('parts.density')">
            {{ part.mass === null ? 'Choose a material…' : 'Change…' }}
          </button>
          <div v-if="remark" class="muted small">{{ remark }}</div>
        </dd>
      </template>
    </dl>
    <p v-for="note in part.notes" :key="note" class="note small selectable">{{ note }}</p>
    <button v-if="part.isProduct" class="button compact save" @click="commands.run('pass.extract')">
      Save as its own file…
    </button>
  </SheetSection>
  <SheetSection v-else-if="answer.error" title="Part">
    <p class="note small" role="alert">{{ answer.error }}</p>
  </SheetSection>
</template>

<style scoped>
h3 {
  padding: 0 12px 8px;
  font-size: 14px;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.value {
  margin-right: 8px;
}

.note {
  padding: 2px 12px;
  color: var(--warning);
}

.save {
  margin: 6px 12px 2px;
}
</style>
