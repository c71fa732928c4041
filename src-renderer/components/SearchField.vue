<script setup lang="ts">
import AppIcon from './AppIcon.vue'
import IconButton from './IconButton.vue'

const { icon = 'search' } = defineProps<{ label: string; icon?: string; initialFocus?: boolean }>()
const text = defineModel<string>({ required: true })
/** `leave`: the user wants to go on to the results. */
defineEmits<{ leave: [] }>()
</script>

<template>
  <div class="search-field field row">
    <AppIcon class="muted" :name="icon" />
    <input
      v-model="text"
      role="searchbox"
      class="fill"
      spellcheck="false"
      maxlength="1000"
      :placeholder="label"
      :aria-label="label"
      :data-initial-focus="initialFocus || undefined"
      @keydown.esc="text = ''"
      @keydown.down.prevent="$emit('leave')"
      @keydown.enter="$emit('leave')"
    />
    <IconButton v-if="text" icon="close" label="Clear" tabindex="-1" @click="text = ''" />
  </div>
</template>

<style scoped>
.search-field {
  height: 26px;
  padding: 0 0 0 6px;
  border-color: var(--border);
}

.search-field:focus-within {
  border-color: var(--accent);
}

.search-field > .codicon {
  font-size: 14px;
}

input {
  width: 0;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 12.5px;
  text-overflow: ellipsis;
}
</style>
