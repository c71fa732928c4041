<script setup lang="ts">
import type { Severity } from '@shared/common/finding'
import AppIcon from './AppIcon.vue'

defineProps<{ severity: Severity }>()
</script>

<template>
  <AppIcon
    :name="severity"
    :style="{ color: `var(--${severity})` }"
    role="img"
    :aria-label="severity"
    aria-hidden="false"
  />
</template>
