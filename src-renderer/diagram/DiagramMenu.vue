<script setup lang="ts">
import { nextTick, shallowRef, useId } from 'vue'
import { useCommands } from '../commands/commands'
import type { MenuGroup, MenuItem } from '../components/menu'
import MenuButton from '../components/MenuButton.vue'
import type { DiagramState } from './diagram-state'
import { canDrawAround, drawAround, goToDeclaration } from './navigation'
import type { Target } from './targets'

/** The context menu of the selected box or attribute, or else of the whole. It hangs from an unseen button. */
const { state } = defineProps<{ state: DiagramState }>()
defineEmits<{ closed: [] }>()

const commands = useCommands()
const holderId = useId()
const place = shallowRef({ left: '0', top: '0' })

async function open({ clientX, clientY }: MouseEvent): Promise<void> {
  place.value = { left: `${clientX}px`, top: `${clientY}px` }
  await nextTick()
  document.getElementById(holderId)?.querySelector('button')?.click()
}

function waysFrom(target: Target): MenuItem[] {
  const { box, declaration } = target
  return [
    { label: 'Go to the declaration', disabled: !declaration, run: () => goToDeclaration(state.doc, target, true) },
    { label: 'Draw around this', disabled: !canDrawAround(target), run: () => drawAround(state, target) },
    { label: 'Show its neighbours', keys: '+', disabled: !box.hasMore, run: () => state.expand(box.id) },
  ]
}

function groups(): MenuGroup[] {
  const target = state.selected
  const edits = target ? ['diagram.rename', 'diagram.addAttribute', 'diagram.addSubtype'] : ['diagram.addEntity']
  return [
    target ? { items: waysFrom(target) } : commands.menuOf(['diagram.around']),
    commands.menuOf(state.doc.state.language === 'express' ? edits : []),
    commands.menuOf(target ? [] : ['diagram.svg', 'diagram.png']),
  ]
}

defineExpose({ open })
</script>

<template>
  <div :id="holderId" class="holder" :style="place">
    <MenuButton :groups="groups" align="start">
      <button tabindex="-1" aria-label="Diagram menu" @focus="$emit('closed')" />
    </MenuButton>
  </div>
</template>

<style scoped>
.holder {
  position: fixed;
  display: flex;
}
</style>
