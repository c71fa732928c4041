<script setup lang="ts">
import { counted } from '@shared/common/wording'
import type { MenuGroup } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import { useNotices } from '../state/notices'
import type { CellEditing } from './cell-editing'

const { editing } = defineProps<{ editing: CellEditing }>()
const { attempt } = useNotices()

function actions(): MenuGroup[] {
  const { column, range } = editing
  const whole = { ...editing.allRows, endColumn: range.column + 1 }
  const [chosen, disabled] = [range.endRow - range.row, !column?.field]
  const fillChosen = {
    label: `Fill the ${counted(chosen, 'selected row')}…`,
    disabled,
    run: () => editing.fillRows(range),
  }
  const paste = async (): Promise<void> => editing.paste(await navigator.clipboard.readText(), whole)
  return [
    {
      title: column?.field ? column.title : 'First click a cell of the column to edit',
      items: [
        { label: `Fill all ${counted(whole.endRow, 'shown row')}…`, disabled, run: () => editing.fillRows(whole) },
        ...(chosen > 1 && chosen < whole.endRow ? [fillChosen] : []),
        { label: 'Clear the column', disabled, run: () => editing.clear(whole) },
      ],
    },
    {
      items: [
        { label: 'Copy the column', run: () => editing.copy(whole) },
        { label: 'Paste into the column', disabled, run: paste },
      ],
    },
  ]
}
</script>

<template>
  <button class="button compact" @click="attempt(() => editing.addColumn())">Add column…</button>
  <MenuButton :groups="actions"><button class="button compact">Fill or paste</button></MenuButton>
</template>
