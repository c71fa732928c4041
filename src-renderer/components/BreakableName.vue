<script setup lang="ts">
/** An EXPRESS name that wraps after an underscore, and is still copied as one word. */
defineProps<{ name: string }>()
</script>

<template>
  <template v-for="(word, at) in name.split(/(?<=_)/)" :key="at">{{ word }}<wbr /></template>
</template>
