import { getOrAdd } from '@shared/common/get-or-add'
import type { ClashBetween, ClashParty } from '@shared/protocol/clashes'
import type { Scene } from '@shared/protocol/scene'
import { computed, effectScope, onScopeDispose, shallowRef, watch, type EffectScope, type Ref } from 'vue'
import { useAnswer, type Answer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import { useScene } from '../../state/scene'
import type { Selection } from '../../state/selection'
import type { Explosion } from '../explode/explosion'
import { siteOf, type Site } from '../findings/site'
import { productNodeOf } from '../scene/occurrence-keys'
import { Visibility } from '../scene/visibility'
import type { RevisionView } from './revision-view'
import { sceneFilesOf, type SceneFile, type SceneFiles } from './scene-files'

/** A file that has been added, with what the engine says of it. */
export interface Guest {
  file: SceneFile
  scene: Readonly<Answer<Scene>>
  mapConversion: Readonly<Answer<string>>
  visibility: Visibility
}

/** An occurrence in the scene of the document that it belongs to. */
export interface Source {
  doc: OpenDocument
  scene: Scene
  occurrence: number
}

/** A part of an added file, as occurrences of that file's scene, which starts at `first` in the whole. */
interface GuestPart extends Source {
  occurrences: number[]
  first: number
  visibility: Visibility
}

/** Something of another file that is lit, until the document's selection changes. */
type Focus = { selection: Selection['current'] } & ({ part: Source } | { clash: ClashBetween })

/** Lays the scenes of the added files and of the earlier revision after the document's own, whose indices stay valid. */
export class Composition {
  readonly files: SceneFiles
  readonly guests = shallowRef<readonly Guest[]>([])
  readonly scene = computed(() => {
    const own = this.explosion.scene.value
    const others = [...this.drawnGuests.value.map(({ scene }) => scene), this.revision.overlay?.earlier ?? []].flat()
    return own && others.length > 0 ? joinedScenes(own, others) : own
  })
  /** `first` is the index of a scene's first occurrence in the whole. */
  readonly drawnGuests = computed(() => {
    let next = this.stated.value?.occurrences.length ?? 0
    return this.guests.value.flatMap(({ file, visibility, scene: { value: scene } }) => {
      if (!scene) return []
      const first = next
      next += scene.occurrences.length
      return { file, visibility, scene, first }
    })
  })
  readonly clashSite = computed((): Site | null => {
    const [clash, scene] = [this.clash, this.scene.value]
    if (!clash || !scene) return null
    const [first, second] = [clash.a, clash.b].map((party) => this.occurrencesOf(party))
    const marks = {
      occurrences: [...first, ...second],
      ofFirst: first.length,
      faces: [],
      lines: clash.between?.flat() ?? [],
    }
    return siteOf({ marks, point: clash.point, other: clash.b.id }, scene)
  })
  /** The part of an added file that was clicked. */
  readonly part = computed((): GuestPart | null => {
    const { focus } = this
    const part = focus && 'part' in focus ? focus.part : null
    const guest = this.drawnGuests.value.find(({ scene }) => scene === part?.scene)
    return part && guest ? { ...guest, ...part, occurrences: occurrencesOfPart(part) } : null
  })
  readonly partInWhole = computed(() => {
    const { occurrences = [], first = 0 } = this.part.value ?? {}
    return occurrences.map((at) => first + at)
  })
  private readonly chosen = shallowRef<Focus | null>(null)

  constructor(
    private readonly doc: OpenDocument,
    private readonly stated: Readonly<Ref<Scene | null>>,
    private readonly explosion: Explosion,
    private readonly revision: RevisionView,
    visible: () => boolean,
  ) {
    this.files = sceneFilesOf(doc)
    const followed = new Map<SceneFile, { guest: Guest; scope: EffectScope }>()
    const follow = (files: readonly SceneFile[]): void => {
      for (const [file, { scope }] of followed) if (!files.includes(file) && followed.delete(file)) scope.stop()
      this.guests.value = files.map((file) => getOrAdd(followed, file, () => followGuest(file, visible)).guest)
    }
    watch(() => this.files.added, follow, { immediate: true })
    onScopeDispose(() => follow([]))
  }

  get clash(): ClashBetween | null {
    const { focus, files } = this
    const isCurrent = files.search.value?.found && !files.isSearchStale && !this.explosion.isApart
    return focus && 'clash' in focus && isCurrent && files.search.value?.found?.clashes.includes(focus.clash)
      ? focus.clash
      : null
  }

  /** Of an occurrence of the whole. Null for one of the earlier revision, which is no document. */
  sourceOf(occurrence: number): Source | null {
    const own = this.stated.value
    if (own && occurrence < own.occurrences.length) return { doc: this.doc, scene: own, occurrence }
    const guest = this.drawnGuests.value.find(({ scene, first }) => occurrence < first + scene.occurrences.length)
    return guest ? { doc: guest.file.doc, scene: guest.scene, occurrence: occurrence - guest.first } : null
  }

  choose(chosen: { part: Source } | { clash: ClashBetween }): void {
    this.doc.selection.select(null, 'viewer')
    this.chosen.value = { ...chosen, selection: this.doc.selection.current }
  }

  private get focus(): Focus | null {
    return this.chosen.value?.selection === this.doc.selection.current ? this.chosen.value : null
  }

  private occurrencesOf({ file, occurrences }: ClashParty): number[] {
    if (file === 0) return occurrences
    const guest = this.drawnGuests.value.find((each) => each.file.doc === this.files.search.value?.docs[file])
    return guest && !guest.scene.partial ? occurrences.map((at) => guest.first + at) : []
  }
}

function occurrencesOfPart({ scene, occurrence }: Source): number[] {
  const { product, otherPart } = scene.occurrences[occurrence]
  if (product === null) return [occurrence]
  const node = productNodeOf(scene, occurrence)
  return scene.occurrences.flatMap((other, at) =>
    other.product === product && other.otherPart?.place === otherPart?.place && productNodeOf(scene, at) === node
      ? at
      : [],
  )
}

function followGuest(file: SceneFile, visible: () => boolean): { guest: Guest; scope: EffectScope } {
  const scope = effectScope(true)
  const { doc } = file
  const guest = scope.run(() => ({
    file,
    scene: useSceneInSight(doc, visible),
    mapConversion: useMapConversion(doc),
    visibility: new Visibility(),
  })) as Guest
  return { guest, scope }
}

/** Scenes are large, so a pane that is out of sight does not follow edits. */
export function useSceneInSight(doc: OpenDocument, visible: () => boolean): Readonly<Answer<Scene>> {
  const revision = computed<number | null>((before = null) => (visible() ? doc.state.revisions.scene : before))
  return useScene(doc, () => revision.value)
}

export function useMapConversion(doc: OpenDocument): Readonly<Answer<string>> {
  return useAnswer(
    () => doc.state.revisions.model,
    () => doc.api.getMapConversion({ documentId: doc.id }),
  )
}

/** The occurrences of the others lose their products, whose ids would be taken for the document's own. */
function joinedScenes(own: Scene, others: readonly Scene[]): Scene {
  const node = own.nodes.length
  let { shapes, occurrences } = own
  for (const other of others) {
    const firstShape = shapes.length
    shapes = shapes.concat(other.shapes)
    occurrences = occurrences.concat(
      other.occurrences.map((each) => ({ ...each, shape: firstShape + each.shape, node, product: null })),
    )
  }
  return { ...own, shapes, occurrences, nodes: [...own.nodes, { parent: null, instances: [] }] }
}
