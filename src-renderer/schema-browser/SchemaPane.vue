<script setup lang="ts">
import EmptyState from '../components/EmptyState.vue'
import { useDocument } from '../state/open-document'
import { hasSchema } from './pages'
import SchemaTree from './SchemaTree.vue'

defineProps<{ visible: boolean }>()
const doc = useDocument()
</script>

<template>
  <SchemaTree v-if="hasSchema(doc)" :visible="visible" />
  <EmptyState v-else-if="!doc.state.schema" icon="symbol-class" busy title="Looking for the schema" />
  <EmptyState v-else icon="symbol-class" title="No schema">Choose one for this file in the status bar.</EmptyState>
</template>
