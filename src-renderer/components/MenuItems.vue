<script setup lang="ts">
import { DropdownMenuItem } from 'reka-ui'
import AppIcon from './AppIcon.vue'
import type { MenuGroup, MenuItem } from './menu'

/** `indented` leaves room for ticks. */
const { group } = defineProps<{ group: MenuGroup; indented: boolean }>()
defineEmits<{ choose: [item: MenuItem, event: Event] }>()

function roleOf({ checked }: MenuItem): string {
  if (checked === undefined) return 'menuitem'
  return group.isChoice ? 'menuitemradio' : 'menuitemcheckbox'
}
</script>

<template>
  <DropdownMenuItem
    v-for="(item, at) in group.items"
    :key="at"
    as-child
    :disabled="item.disabled"
    @select="$emit('choose', item, $event)"
  >
    <div class="menu-item row" :role="roleOf(item)" :aria-checked="item.checked">
      <span v-if="indented" class="tick"><AppIcon v-if="item.checked" name="check" /></span>
      <span class="fill truncate">{{ item.label }}</span>
      <span v-if="item.keys" class="muted small">{{ item.keys }}</span>
    </div>
  </DropdownMenuItem>
</template>
