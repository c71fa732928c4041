<script setup lang="ts">
import { toleranceSetting, type ToleranceSetting } from '@shared/protocol/drawing'
import { computed, ref } from 'vue'
import ModalDialog from '../../dialogs/ModalDialog.vue'

const { current } = defineProps<{ current: ToleranceSetting }>()
const emit = defineEmits<{ close: [tolerance?: ToleranceSetting] }>()

const degrees = ref<number | ''>(current.degrees)
const chord = ref<number | ''>(current.chord ?? '')
const tolerance = computed(
  () => toleranceSetting.safeParse({ degrees: degrees.value, chord: chord.value === '' ? null : chord.value }).data,
)

function accept(): void {
  if (tolerance.value) emit('close', tolerance.value)
}
</script>

<template>
  <ModalDialog title="Mesh tolerance" :width="440" @dismiss="emit('close')">
    <div class="dialog-body" @keydown.enter.prevent="accept">
      <label class="row">
        <span class="fill">Largest turn along a segment, in degrees</span>
        <input v-model="degrees" class="field" type="number" step="any" data-initial-focus />
      </label>
      <label class="row">
        <span class="fill">Largest gap from the surface, in mm</span>
        <input v-model="chord" class="field" type="number" step="any" placeholder="By size" />
      </label>
      <p class="small" :class="tolerance ? 'muted' : 'refused'" role="status">
        The turn is from 1 to 45 degrees. The gap is at least 0.001 mm, or empty to suit each shape’s size.
      </p>
    </div>
    <template #footer>
      <button class="button primary" :disabled="!tolerance" @click="accept">Apply</button>
      <button class="button" @click="emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.field {
  width: 96px;
}

.refused {
  color: var(--error);
}
</style>
