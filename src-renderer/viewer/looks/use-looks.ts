import type { Scene } from '@shared/protocol/scene'
import { computed, watch, type Ref } from 'vue'
import { requirementViewOf } from '../../requirements/requirement-view'
import { useAnswer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import type { Painted } from '../drawing/model'
import type { Composition } from '../files/composition'
import { asListed, guestLooks } from '../files/file-looks'
import type { RevisionView } from '../files/revision-view'
import type { FindingView } from '../findings/finding-view'
import { paintPair } from '../findings/site'
import type { ViewOptions } from '../options'
import type { PipingView } from '../piping/piping-view'
import { occurrenceBoxes } from '../scene/bounds'
import type { Selected } from '../scene/selected'
import type { Visibility } from '../scene/visibility'
import { baseLooks } from './base-looks'
import { byRequirements, byRole, byViolations, type Colouring } from './colourings'
import { plainLook } from './look'
import type { Palette } from './palette'
import { onlySelection, withSelection } from './selected-looks'
import { wallsOf } from './walls'

interface Sources {
  doc: OpenDocument
  scene: Readonly<Ref<Scene | null>>
  edition: Readonly<Ref<number>>
  palette: Readonly<Ref<Palette>>
  options: ViewOptions
  selected: Selected
  visibility: Visibility
  piping: PipingView
  findings: FindingView
  composition: Composition
  revision: RevisionView
}

export interface Looks {
  colouring: Readonly<Ref<Colouring | null>>
  walls: Readonly<Ref<ReadonlySet<number>>>
  /** The scene while nothing is selected. */
  base: Readonly<Ref<Painted | null>>
  /** Whether the selection is shown in place of the model. */
  isAlone: Readonly<Ref<boolean>>
  model: Readonly<Ref<Painted | null>>
  overlay: Readonly<Ref<Painted | null>>
}

const OVERLAY_OPACITY = 0.35

/** Decides how everything looks, from the file's styles, the colouring, what is hidden and what is selected. */
export function useLooks(sources: Sources): Looks {
  const { doc, scene, edition, palette, options, selected, visibility, piping, findings, composition, revision } =
    sources
  const violations = useAnswer(
    () => (options.byViolations ? [edition.value, doc.state.revisions.problems] : null),
    () => doc.api.getSceneViolations({ documentId: doc.id }),
  )
  const wanted = requirementViewOf(doc)
  const results = useAnswer(
    () =>
      wanted.colours && doc.state.idsFiles.some(({ failure }) => failure === null)
        ? { rule: wanted.byAll ? null : wanted.rule, model: doc.state.revisions.model }
        : null,
    ({ rule }) => doc.api.getRequirementColours({ documentId: doc.id, rule }),
  )
  // The colouring that was asked for last is the one to show.
  watch(
    () => wanted.colours && wanted.rule,
    (rule) => rule !== false && (options.byViolations = false),
  )
  watch(
    () => options.byViolations,
    (isOn) => isOn && (wanted.colours = false),
  )
  const colouring = computed(() => {
    if (!scene.value) return null
    if (revision.overlay) return { legend: revision.legend(palette.value), classes: [] }
    if (results.value && !piping.trace?.isolation) return byRequirements(scene.value, results.value, palette.value)
    return violations.value
      ? byViolations(scene.value, violations.value, palette.value)
      : (piping.colouring(scene.value, palette.value) ?? byRole(scene.value, palette.value))
  })
  const walls = computed(() => new Set(scene.value && wallsOf(scene.value, occurrenceBoxes(scene.value))))

  const ownLooks = computed(() => {
    if (!scene.value || !colouring.value) return null
    const { classes } = colouring.value
    const { occurrences } = scene.value
    const hidden = visibility.hiddenIn(scene.value)
    const hiddenClasses = new Set(visibility.hiddenClasses)
    const ghosts = options.seeThroughWalls ? walls.value : null
    return baseLooks(scene.value, {
      palette: palette.value,
      colouring: colouring.value,
      layersOn: (scene.value.layers ?? []).map((layer) => visibility.isOn(layer)),
      isHidden: (at) => hidden[at] || hiddenClasses.has(classes[at]?.name ?? ''),
      isGhost: (at) => piping.ghosts(occurrences[at].product) || (ghosts?.has(at) ?? false),
    })
  })
  const otherLooks = computed(() =>
    composition.drawnGuests.value.flatMap(({ scene, file, visibility }) =>
      guestLooks(scene, file, visibility.hiddenIn(scene), palette.value),
    ),
  )
  const allLooks = computed(() => {
    if (!ownLooks.value) return null
    const listed = composition.files.added.length > 0 ? asListed(ownLooks.value, composition.files.own) : ownLooks.value
    const { own, earlier } = revision.overlay
      ? revision.paint(listed, palette.value, visibility.hiddenClasses)
      : { own: listed, earlier: [] }
    return own.concat(otherLooks.value, earlier)
  })
  const base = computed(
    () => composition.scene.value && allLooks.value && { scene: composition.scene.value, looks: allLooks.value },
  )

  const isAlone = computed(() => !selected.isEmpty && (options.onlySelection || scene.value?.occurrences.length === 0))

  function paintedAlike(geometry: Scene, surface: number, opacity: number): Painted {
    const looks = geometry.occurrences.map(({ shape }) =>
      geometry.shapes[shape].kind === 'wireframe'
        ? plainLook(palette.value.selection)
        : { ...plainLook(surface), opacity },
    )
    return { scene: geometry, looks }
  }

  const model = computed(() => {
    if (isAlone.value && selected.geometry) return paintedAlike(selected.geometry, palette.value.surface, 1)
    if (!base.value) return null
    const { scene, looks } = base.value
    const clash = composition.clashSite.value
    if (clash) return { scene, looks: paintPair(looks, clash, palette.value.severities.error, palette.value) }
    if (composition.part.value)
      return { scene, looks: withSelection(scene, looks, { occurrences: composition.partInWhole.value }) }
    // The selection's colour would cover the finding's.
    if (findings.chosen && findings.site && !isAlone.value)
      return { scene, looks: findings.paint(looks, palette.value) }
    return { scene, looks: (isAlone.value ? onlySelection : withSelection)(scene, looks, selected.found) }
  })
  const overlay = computed(() =>
    selected.geometry && !isAlone.value && !findings.site
      ? paintedAlike(selected.geometry, palette.value.selection, OVERLAY_OPACITY)
      : null,
  )
  return { colouring, walls, base, isAlone, model, overlay }
}
