<script setup lang="ts">
import { matching } from '@shared/common/matching'
import { computed, ref } from 'vue'
import type { PickItem } from '../../dialogs/picks'
import QuickPick from '../../dialogs/QuickPick.vue'

const { choices } = defineProps<{ title: string; note: string; choices: (PickItem & { label: string })[] }>()
defineEmits<{ close: [pick?: PickItem] }>()

const text = ref('')
const picks = computed(() => matching(choices, text.value, ({ label }) => label))
</script>

<template>
  <QuickPick v-model="text" :title :placeholder="title" :picks :note @close="$emit('close', $event)" />
</template>
