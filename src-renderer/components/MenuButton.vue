<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import { useMenuChoice, type MenuGroup } from './menu'
import MenuGroups from './MenuGroups.vue'

/** The slot holds the button. */
const { align = 'end' } = defineProps<{ groups: () => MenuGroup[]; align?: 'start' | 'end' }>()
const { choose, runChosen } = useMenuChoice()
</script>

<template>
  <DropdownMenuRoot>
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        :align="align"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="runChosen"
      >
        <MenuGroups :groups="groups" :choose="choose" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
