<script setup lang="ts">
import { placementNotes, type FilePlace } from '@shared/protocol/clashes'
import type { Scene } from '@shared/protocol/scene'
import { computed } from 'vue'
import { useCommands } from '../../commands/commands'
import IconButton from '../../components/IconButton.vue'
import type { MenuGroup } from '../../components/menu'
import MenuButton from '../../components/MenuButton.vue'
import { cssColour } from '../looks/palette'
import { occurrenceBoxes, unionOf } from '../scene/bounds'
import { notDrawnInWords } from '../scene/not-drawn'
import type { Viewer } from '../use-viewer'
import ClashList from './ClashList.vue'
import { useMapConversion, type Guest } from './composition'
import { TINTS, type SceneFile } from './scene-files'

const { viewer } = defineProps<{ viewer: Viewer }>()

const commands = useCommands()
const { files, guests } = viewer.composition
const ownConversion = useMapConversion(viewer.doc)

function placeOf({ doc }: SceneFile, scene: Scene | null, mapConversion: string | null): FilePlace {
  const box = unionOf(scene ? occurrenceBoxes(scene).filter((_, at) => !scene.occurrences[at].aid) : [])
  return { name: doc.state.name, bounds: box.isEmpty() ? null : [box.min.toArray(), box.max.toArray()], mapConversion }
}

/** What is missing from the picture of an added file. */
function notesOn({ file: { doc }, scene: { value: scene, error } }: Guest): string[] {
  const { name } = doc.state
  if (error !== null) return [`${name} could not be drawn. ${error}`]
  if (!scene || scene.partial)
    return [
      doc.isBusyWith('read', 'mesh')
        ? `Building the shapes of ${name}…`
        : `The shapes of ${name} have not all been built.`,
    ]
  const undrawn = notDrawnInWords(scene)
  return [
    undrawn ? `Not drawn in ${name}: ${undrawn}.` : scene.occurrences.length === 0 ? `${name} has no shapes.` : '',
    doc.state.unit?.note ? `${name}: ${doc.state.unit.note}` : '',
  ].filter(Boolean)
}

const notes = computed(() => [
  ...guests.value.flatMap(notesOn),
  ...placementNotes([
    placeOf(files.own, viewer.scene.value, ownConversion.value),
    ...guests.value.map(({ file, scene, mapConversion }) => placeOf(file, scene.value, mapConversion.value)),
  ]),
])

function tintMenu(file: SceneFile): MenuGroup[] {
  const choices = Object.entries({ 'Its own colours': null, ...TINTS })
  return [
    {
      isChoice: true,
      items: choices.map(([label, tint]) => ({ label, checked: file.tint === tint, run: () => (file.tint = tint) })),
    },
    {
      items: [
        { label: 'See-through', checked: file.isSeeThrough, run: () => (file.isSeeThrough = !file.isSeeThrough) },
      ],
    },
  ]
}
</script>

<template>
  <div class="tool-panel files" role="group" aria-label="Files in the scene">
    <ul>
      <li v-for="file in files.all" :key="file.doc.id" class="row">
        <IconButton
          :icon="file.isShown ? 'eye' : 'eye-closed'"
          :label="`${file.isShown ? 'Hide' : 'Show'} ${file.doc.state.name}`"
          @click="file.isShown = !file.isShown"
        />
        <MenuButton :groups="() => tintMenu(file)" align="start">
          <button
            type="button"
            class="swatch"
            :title="`Colour of ${file.doc.state.name}`"
            :aria-label="`Colour of ${file.doc.state.name}`"
            :style="file.tint === null ? undefined : { background: cssColour(file.tint) }"
          />
        </MenuButton>
        <span class="fill truncate" :title="file.doc.state.path ?? undefined">{{ file.doc.state.name }}</span>
        <IconButton
          v-if="file === files.own"
          icon="add"
          label="Add a file to the scene"
          @click="commands.run('scene.add')"
        />
        <IconButton
          v-else
          icon="close"
          :label="`Remove ${file.doc.state.name} from the scene`"
          @click="files.remove(file)"
        />
      </li>
    </ul>
    <div v-if="notes.length > 0" class="notes" role="status" tabindex="0">
      <p v-for="note in notes" :key="note">{{ note }}</p>
    </div>
    <ClashList v-if="files.search.value" :viewer="viewer" :search="files.search.value" :said="notes" />
    <p v-else><button type="button" class="link" @click="commands.run('scene.clashes')">Look for clashes…</button></p>
  </div>
</template>

<style scoped>
ul {
  max-height: 120px;
  overflow-y: auto;
}

.swatch {
  flex: none;
  width: 14px;
  height: 14px;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
  background: conic-gradient(#e2604a, #e3c98f, #5dbba4, #a57ae0, #e2604a);
}

.notes {
  max-height: 90px;
  overflow-y: auto;
  color: var(--warning);
}
</style>
