import type { PipingGrouping, PipingMap, PipingTrace } from '@shared/protocol/piping-map'
import type { Point } from '@shared/protocol/piping-model'
import type { Scene } from '@shared/protocol/scene'
import { computed, reactive, shallowRef, watch, type Ref } from 'vue'
import { useAnswer, type Answer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'
import type { Mark } from '../drawing/marks'
import type { Explosion } from '../explode/explosion'
import type { Colouring } from '../looks/colourings'
import type { Palette } from '../looks/palette'
import type { Selected } from '../scene/selected'
import { byGroup, byIsolation } from './piping-colourings'
import { connectorMarks, elevationMarks, isolationMarks } from './piping-marks'

/** `to` is null while a route waits for its other end. */
type Tracing = { from: number; to?: number | null; isolates?: boolean } | null

/** What the 3D view shows of the piping: its groups, its connectors, its high and low points, and a trace. */
export class PipingView {
  readonly options = reactive({
    colourBy: null as PipingGrouping | null,
    ghostOthers: false,
    connectors: false,
    openEnds: false,
    elevations: false,
  })
  readonly tracing = shallowRef<Tracing>(null)
  private readonly mapAnswer: Readonly<Answer<PipingMap>>
  private readonly traceAnswer: Readonly<Answer<PipingTrace>>
  private readonly components = computed(() => new Set<number | null>(this.map?.components.map(({ id }) => id)))
  private readonly isolable = computed(() => new Set<number | null>(this.map?.isolable))
  private readonly traced = computed(() =>
    this.trace?.members.length ? new Set<number | null>(this.trace.members) : null,
  )

  constructor(
    private readonly doc: OpenDocument,
    private readonly scene: Readonly<Ref<Scene | null>>,
    private readonly selected: Selected,
  ) {
    const { api, id: documentId } = doc
    const workspace = useWorkspace()
    const choices = (): string =>
      JSON.stringify([workspace.settings.pipingTolerances, workspace.settings.pipingConventions])
    this.mapAnswer = useAnswer(
      // Drawing has read the piping by then. Asked at every edit, the map would hold the drawing up.
      () => (scene.value && !scene.value.partial ? [doc.state.revisions.scene, choices()] : null),
      () => api.getPipingMap({ documentId }),
    )
    this.traceAnswer = useAnswer(
      () => {
        const { from, to, isolates } = this.tracing.value ?? {}
        return from === undefined || to === null
          ? null
          : { from, to, isolates, version: doc.state.version, choices: choices() }
      },
      ({ from, to, isolates }) => api.tracePiping({ documentId, from, to, isolates }),
    )
    watch(
      () => this.selectedComponent,
      (to) => {
        const { from, to: end } = this.tracing.value ?? {}
        if (from !== undefined && end === null && to !== null && to !== from) this.tracing.value = { from, to }
      },
    )
  }

  get map(): PipingMap | null {
    return this.mapAnswer.value
  }

  get trace(): PipingTrace | null {
    return this.traceAnswer.value
  }

  /** The component that is selected, or that the selection is part of. */
  get selectedComponent(): number | null {
    return this.selectedAmong(this.components.value)
  }

  /** That, or a piece of equipment, a line or a system. */
  get selectedSubject(): number | null {
    return this.selectedAmong(this.isolable.value) ?? this.selectedComponent
  }

  colouring(scene: Scene, palette: Palette): Colouring | null {
    if (this.trace?.isolation) return byIsolation(scene, this.trace, palette)
    const { colourBy } = this.options
    return this.map && colourBy ? byGroup(scene, this.map, colourBy, palette) : null
  }

  /** Whether a product is drawn faintly: it is outside the trace, or it is not piping while piping is highlighted. */
  ghosts(product: number | null): boolean {
    if (this.traced.value) return !this.traced.value.has(product)
    const { ghostOthers, colourBy } = this.options
    return (ghostOthers || colourBy !== null) && this.map !== null && !this.components.value.has(product)
  }

  /** `shown` are the products in sight. */
  marks(shown: () => ReadonlySet<number | null>, palette: Palette, explosion: Explosion): Mark[] {
    const { connectors, openEnds, elevations } = this.options
    const place = explosion.placer()
    const moved = <Item extends { point: Point | null }>(item: Item, owner: number): Item =>
      item.point ? { ...item, point: place(item.point, owner) } : item
    const isolation = this.trace?.isolation && {
      ...this.trace.isolation,
      close: this.trace.isolation.close.map((valve) => moved(valve, valve.id)),
      // These do not say which component they are on.
      ...(explosion.isApart && { openEnds: [] }),
    }
    const ofIsolation = isolation ? isolationMarks(isolation, palette) : []
    if (!this.map || !(connectors || openEnds || elevations)) return ofIsolation
    const products = shown()
    const inSight = <Item extends { owner: number }>(all: Item[]): Item[] =>
      all.filter(({ owner }) => products.has(owner))
    return [
      ...connectorMarks(
        inSight(this.map.connectors)
          .filter(({ open }) => connectors || (open && openEnds))
          .map((each) => moved(each, each.owner)),
        palette,
      ),
      ...ofIsolation,
      ...(elevations
        ? elevationMarks(
            inSight(this.map.extremes).map((each) => moved(each, each.owner)),
            inSight(this.map.slopes).map((each) => ({
              ...each,
              from: place(each.from, each.owner),
              to: place(each.to, each.owner),
            })),
            palette,
          )
        : []),
    ]
  }

  private selectedAmong(known: ReadonlySet<number | null>): number | null {
    const { instance } = this.doc.selection
    if (instance === null || known.has(instance)) return instance
    const products = new Set(
      this.selected.found.occurrences.map((at) => this.scene.value?.occurrences[at].product ?? null),
    )
    const [only] = products
    return products.size === 1 && known.has(only) ? only : null
  }
}
