import type { Scene } from '@shared/protocol/scene'
import type { Vector3 } from 'three'
import { computed, shallowRef } from 'vue'
import { pixelsBetween, type Pixel } from '../camera/projection'
import type { Hovered } from '../drawing/model'
import { featureAt, type Feature } from '../measure/features'
import { exactFigure } from '../measure/figures'
import { occurrenceBoxes } from '../scene/bounds'
import { PlacedShape } from '../scene/parts'
import type { Viewer } from '../use-viewer'
import { nearestHit, targetOf, type Current, type Target } from './clicks'
import type { Hit } from './pick-buffer'

/** What a click would take. */
interface Hover {
  hit: Hit
  tinted: Hovered | null
  /** Pairs of points along an edge. */
  lines?: Vector3[]
  feature?: Feature
}

/** In pixels: how near an edge, and how near a vertex, takes a measurement from the face. */
const EDGE_SNAP = 4.5
const VERTEX_SNAP = 9
const NOTHING: Current = { instance: null, occurrence: null }

/** What pointing and clicking mean: selecting, or giving a feature to the tool that waits for one. */
export class Pointer {
  readonly hover = shallowRef<Hover | null>(null)
  /** Stays the same object while the pointer stays on one face, so that moving there draws nothing. */
  readonly tinted = computed<Hovered | null>((before) => {
    const now = this.hover.value?.tinted ?? null
    return before && now?.occurrence === before.occurrence && now.face === before.face ? before : now
  })
  /** Features wait for their exact figures in turn, so that quick clicks keep their order. */
  private pending: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly viewer: Viewer,
    private readonly onRefusal: (message: string) => void,
  ) {}

  get feedsTool(): boolean {
    return this.viewer.section.awaitsFace.value || this.viewer.measuring.kind.value !== null
  }

  pointAt(pixel: Pixel | null): void {
    this.hover.value = pixel && (this.feedsTool ? this.featureHover(pixel) : this.targetHover(pixel))
  }

  /** `direct` passes over the part, to its face or edge. */
  click(pixel: Pixel, direct: boolean): void {
    this.hover.value = null
    if (this.feedsTool) {
      const { hit, feature } = this.featureHover(pixel) ?? {}
      if (!hit || !feature) return
      const exact = this.madeExact(feature, hit)
      this.pending = this.pending.then(async () => this.feed(await exact))
      return
    }
    this.select(this.targetAt(pixel, direct))
  }

  /** For the menu. It is about the selection if that was hit, and else about the part there. */
  rightClick(pixel: Pixel): void {
    const target = this.targetAt(pixel, false, NOTHING)
    if (target && !this.viewer.selected.found.occurrences.includes(target.hit.occurrence)) this.select(target)
  }

  /** Zooms to the part or face there, or fits everything. */
  doubleClick(pixel: Pixel): void {
    if (this.feedsTool) return
    const { selected, rig, zoomTo } = this.viewer
    const target = this.targetAt(pixel, false)
    if (!target || !this.scene) rig()?.fitAll()
    else if (selected.found.occurrences.includes(target.hit.occurrence)) zoomTo(selected.boxes())
    else zoomTo([occurrenceBoxes(this.scene)[target.hit.occurrence]])
  }

  /** Takes back one thing: a half-made measurement, a tool, or the selection. */
  escape(): void {
    const { doc, section, measuring } = this.viewer
    this.hover.value = null
    if (section.awaitsFace.value) section.awaitsFace.value = false
    else if (measuring.picked.value.length > 0) measuring.dropPicks()
    else if (measuring.kind.value) measuring.close()
    else doc.selection.select(null, 'viewer')
  }

  /** The one that was drawn, to which a hit refers. */
  private get scene(): Scene | undefined {
    return this.viewer.frame.value?.scene
  }

  private select(target: Target | null): void {
    const { doc, composition } = this.viewer
    const source = target && composition.sourceOf(target.hit.occurrence)
    if (source && source.doc !== doc) composition.choose({ part: source })
    else doc.selection.select(source ? target.instance : null, 'viewer', false, target?.occurrence)
  }

  private targetAt(pixel: Pixel, direct: boolean, selected: Current = this.viewer.doc.selection): Target | null {
    const { viewport, options, scene, looks } = this.viewer
    const picks = viewport.value?.pick(pixel)
    if (!picks || !this.scene) return null
    const own = (looks.isAlone.value && this.viewer.selected.geometry) || (scene.value ?? this.scene)
    const isOwn = (hit: Hit | null): boolean => !hit || hit.occurrence < own.occurrences.length
    // Other files are picked a part at a time.
    if (!isOwn(picks.surface ?? picks.line)) return targetOf(this.scene, picks, 'solid', NOTHING)
    return targetOf(own, { ...picks, line: isOwn(picks.line) ? picks.line : null }, options.pick, selected, direct)
  }

  private targetHover(pixel: Pixel): Hover | null {
    const target = this.targetAt(pixel, false)
    if (!target || !this.scene) return null
    const { hit, isWhole } = target
    if (isWhole || hit.kind === 'face')
      return { hit, tinted: { occurrence: hit.occurrence, face: isWhole ? null : hit.index } }
    return { hit, tinted: null, lines: new PlacedShape(this.scene, hit.occurrence).edge(hit.index) }
  }

  private featureHover(pixel: Pixel): Hover | null {
    const { viewport, frame, section, measuring } = this.viewer
    const picks = viewport.value?.pick(pixel)
    if (!picks || !frame.value) return null
    const { scene, projection } = frame.value
    const wantsRadius = measuring.kind.value === 'radius'
    const snapsTo = (vertex: Vector3): boolean => {
      const seen = projection.pixelOf(vertex)
      return !wantsRadius && seen !== null && pixelsBetween(seen, pixel) <= VERTEX_SNAP
    }
    const hoverOn = (hit: Hit | null): Hover | null =>
      hit && {
        hit,
        feature: featureAt(scene, hit, snapsTo),
        tinted: hit.kind === 'face' ? { occurrence: hit.occurrence, face: hit.index } : null,
      }
    const nearest = hoverOn(section.awaitsFace.value ? picks.surface : nearestHit(picks, EDGE_SNAP))
    // Many writers halve a cylinder, and the straight edges between its halves must not get in the way.
    return wantsRadius && nearest?.feature?.figure?.kind === 'line' ? hoverOn(picks.surface) : nearest
  }

  /** With the figures of the face's or edge's own record where it has them, and else those fitted to its mesh. */
  private async madeExact(feature: Feature, { occurrence, kind: part, index }: Hit): Promise<Feature> {
    const { composition, explosion } = this.viewer
    const source =
      this.scene === composition.scene.value && !explosion.isApart ? composition.sourceOf(occurrence) : null
    if (!feature.figure || (part !== 'face' && part !== 'edge') || !source) return feature
    const { api, id: documentId } = source.doc
    const figures = await api
      .getPartFigures({ documentId, occurrence: source.occurrence, part, index })
      .catch(() => null)
    return figures && figures.kind !== 'other' ? { ...feature, figure: exactFigure(figures) } : feature
  }

  private feed(feature: Feature): void {
    const { section, measuring } = this.viewer
    if (!section.awaitsFace.value) measuring.add(feature)
    else if (!section.cutAt(feature)) this.onRefusal('That face is neither flat nor round, so it gives no plane.')
  }
}
