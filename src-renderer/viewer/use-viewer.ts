import type { ClashBetween } from '@shared/protocol/clashes'
import type { Scene } from '@shared/protocol/scene'
import type { Box3 } from 'three'
import { computed, nextTick, shallowRef, watch, watchEffect, type Ref } from 'vue'
import { useAppearance } from '../state/appearance'
import { IN_THE_MODEL, useDocument, type MarkedFinding, type OpenDocument } from '../state/open-document'
import type { CameraRig } from './camera/rig'
import { useViewport, type ViewportState } from './drawing/use-viewport'
import { Explosion } from './explode/explosion'
import { Composition, useSceneInSight } from './files/composition'
import { RevisionView } from './files/revision-view'
import { bestSide } from './findings/best-side'
import { FindingView } from './findings/finding-view'
import { closeUpOf } from './findings/site'
import { PALETTES, type Palette } from './looks/palette'
import { useLooks, type Looks } from './looks/use-looks'
import { MeasureTool } from './measure/measure-tool'
import { defaultOptions, type ViewOptions } from './options'
import { PipingView } from './piping/piping-view'
import { occurrenceBoxes } from './scene/bounds'
import { useExtent, type Extent } from './scene/extent'
import { offerPartSwitches } from './scene/part-switches'
import { Selected } from './scene/selected'
import { Visibility } from './scene/visibility'
import { SectionTool } from './section/section-tool'

/** The state of one document's 3D view, which its controls, commands and pointer share. */
export interface Viewer extends ViewportState {
  doc: OpenDocument
  scene: Readonly<Ref<Scene | null>>
  /** Why the scene could not be fetched. */
  error: Readonly<Ref<string | null>>
  hasPicture: Readonly<Ref<boolean>>
  palette: Readonly<Ref<Palette>>
  options: ViewOptions
  selected: Selected
  visibility: Visibility
  /** That, and those of the added files. */
  visibilities: Readonly<Ref<Visibility[]>>
  piping: PipingView
  findings: FindingView
  looks: Looks
  extent: Extent
  section: SectionTool
  measuring: MeasureTool
  explosion: Explosion
  composition: Composition
  revision: RevisionView
  rig: () => CameraRig | undefined
  zoomTo: (boxes: readonly Box3[]) => void
  showAll: () => void
  showClash: (clash: ClashBetween) => void
}

const ROOM_FOR_NEIGHBOURS = 1.6

export function useViewer(host: Readonly<Ref<HTMLElement | null>>, visible: () => boolean): Viewer {
  const doc = useDocument()
  const appearance = useAppearance()
  const palette = computed(() => PALETTES[appearance.theme])
  const options = defaultOptions()

  const answer = useSceneInSight(doc, visible)
  const scene = computed(() => answer.value)
  /** Rises with each scene that arrives, so that questions about it are asked again. */
  const edition = shallowRef(0)
  watch(scene, () => edition.value++)

  const explosion = new Explosion(scene)
  const selected = new Selected(doc, scene, edition, explosion)
  const visibility = new Visibility()
  offerPartSwitches(doc, scene, visibility)
  const piping = new PipingView(doc, scene, selected)
  const findings = new FindingView(doc, explosion)
  const revisionView = new RevisionView(doc, scene, edition, visible)
  const composition = new Composition(doc, scene, explosion, revisionView, visible)
  const visibilities = computed(() => [visibility, ...composition.guests.value.map((guest) => guest.visibility)])
  const looks = useLooks({
    doc,
    scene,
    edition,
    palette,
    options,
    selected,
    visibility,
    piping,
    findings,
    composition,
    revision: revisionView,
  })
  const extent = useExtent(looks, selected)
  const { viewport, frame, lacksWebGl } = useViewport(host, visible)
  const rig = (): CameraRig | undefined => viewport.value?.rig
  const section = new SectionTool(extent.body, () => frame.value?.projection)
  const measuring = new MeasureTool()

  watchEffect(() => rig()?.setOrthographic(options.orthographic))
  // Distances between parts that are out of place would mean nothing, so the two tools close each other.
  watch(measuring.kind, (kind) => kind && explosion.close(), { flush: 'sync' })
  watch(
    () => explosion.isOpen,
    (isOpen) => {
      if (isOpen) measuring.close()
      if (isOpen) revisionView.close()
      rig()?.fitAll()
    },
  )
  // The earlier revision has no exploded places, and a legend that is gone must hide nothing.
  watch(
    () => revisionView.path,
    (path) => {
      if (path !== undefined) explosion.close()
      visibility.hiddenClasses.clear()
    },
  )
  watch(
    () => composition.files.added.length,
    () => rig()?.fitAll(),
  )
  // An edit may have moved what was measured.
  watch(
    () => composition.files.all.map(({ doc: { id, state } }) => `${id} ${state.version} ${state.unit?.used}`).join(),
    () => measuring.clear(),
  )
  // In another unit, the model has another size.
  watch(
    () => doc.state.unit?.used,
    (_, before) => {
      if (before === undefined) return
      measuring.clear()
      section.close()
      rig()?.fitAll()
    },
  )
  watch(looks.isAlone, (isAlone, _, onLeaving) => {
    const camera = rig()
    if (!isAlone || !camera) return
    const { pose } = camera
    camera.fitAll()
    onLeaving(() => (camera.pose = pose))
  })
  watch(
    () => piping.trace?.members.join(),
    () => {
      const members = new Set<number | null>(piping.trace?.members)
      const model = explosion.scene.value
      const boxes = model ? occurrenceBoxes(model).filter((_, at) => members.has(model.occurrences[at].product)) : []
      if (boxes.length > 0) rig()?.fit(boxes, ROOM_FOR_NEIGHBOURS)
    },
  )
  watch(
    () => JSON.stringify([doc.selection.instance, doc.selection.occurrence]),
    () => looks.isAlone.value && rig()?.fitAll(),
  )
  // Once for each choice, as soon as its place is known: an edit moves the marks, and leaves the camera alone.
  let flownTo: MarkedFinding | null = null
  watchEffect(() => {
    const { chosen, site } = findings
    const camera = rig()
    const drawn = explosion.scene.value
    if (!chosen || chosen === flownTo || !camera || !drawn || drawn.partial) return
    const { kind, instance } = chosen.finding
    if (site) camera.flyTo([closeUpOf(site)], ROOM_FOR_NEIGHBOURS, bestSide(site, drawn, camera.pose.from))
    else if (IN_THE_MODEL.includes(kind) && selected.instance === instance)
      camera.flyTo(selected.boxes(), ROOM_FOR_NEIGHBOURS)
    else return
    flownTo = chosen
  })

  return {
    doc,
    scene,
    palette,
    options,
    selected,
    visibility,
    visibilities,
    piping,
    findings,
    looks,
    extent,
    section,
    measuring,
    explosion,
    composition,
    revision: revisionView,
    viewport,
    frame,
    lacksWebGl,
    rig,
    error: computed(() => answer.error),
    hasPicture: computed(() => !lacksWebGl.value && (looks.model.value?.looks.length ?? 0) > 0),
    showClash(clash) {
      explosion.close()
      composition.choose({ clash })
      const site = composition.clashSite.value
      // After the fitting that putting the parts back brings.
      if (site) void nextTick(() => rig()?.flyTo([closeUpOf(site)], ROOM_FOR_NEIGHBOURS))
    },
    zoomTo: (boxes) => rig()?.fit(boxes, ROOM_FOR_NEIGHBOURS),
    showAll() {
      for (const each of visibilities.value) each.showAll()
      options.onlySelection = false
    },
  }
}
