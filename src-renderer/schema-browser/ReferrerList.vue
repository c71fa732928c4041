<script setup lang="ts">
import { formatCount } from '@shared/common/wording'
import type { Referrers } from '@shared/protocol/schema-browser'
import { ref } from 'vue'
import BreakableName from '../components/BreakableName.vue'
import DeclarationName from './DeclarationName.vue'

defineProps<{ referrers: Referrers; inherited: boolean }>()
const FIRST_FEW = 8
const showsAll = ref(false)
</script>

<template>
  <div>
    <p v-if="inherited" class="muted small">As any <DeclarationName :to="referrers.target" /></p>
    <p
      v-for="({ entity, name, through }, at) in referrers.attributes.slice(0, showsAll ? undefined : FIRST_FEW)"
      :key="at"
      class="referrer"
    >
      <DeclarationName :to="entity" />.<BreakableName :name="name" />
      <span v-if="through" class="muted small"> through <DeclarationName :to="through" /></span>
    </p>
    <button v-if="!showsAll && referrers.attributes.length > FIRST_FEW" class="link" @click="showsAll = true">
      and {{ formatCount(referrers.attributes.length - FIRST_FEW) }} more
    </button>
  </div>
</template>

<style scoped>
.referrer {
  padding-left: 12px;
  text-indent: -12px;
}

.referrer .muted .declaration-name:not(:hover) {
  color: inherit;
}
</style>
