<script setup lang="ts">
import BreakableName from '../components/BreakableName.vue'
import { useDocument } from '../state/open-document'
import { showDeclaration } from './pages'

defineProps<{ to: { key: string; name: string } }>()
const doc = useDocument()
</script>

<!-- Not a button, which could not wrap with the text around it. -->
<template>
  <a
    class="declaration-name"
    role="link"
    tabindex="0"
    @click.prevent="showDeclaration(doc, to.key)"
    @keydown.enter.prevent="showDeclaration(doc, to.key)"
    ><BreakableName :name="to.name"
  /></a>
</template>

<style scoped>
.declaration-name {
  border-radius: 3px;
  color: var(--syntax-type);
  cursor: pointer;
}

.declaration-name:hover {
  text-decoration: underline;
}
</style>
