import type { Scene, SceneSelection } from '@shared/protocol/scene'
import { Box3, type Vector3 } from 'three'
import { computed, type Ref } from 'vue'
import { useAnswer, type Answer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import { partsByShape } from '../looks/selected-looks'
import { occurrenceBoxes } from './bounds'
import { holds, PlacedShape } from './parts'

/** Past this, selected lines are only coloured, and not drawn bold. */
const MAX_BOLD_POINTS = 40_000
/** Enough for the faces of a hole or a slot, which may be hidden. The borders of a whole shell would only clutter. */
const MAX_OUTLINED_FACES = 8

/** What the document's selection is in the scene. */
export class Selected {
  /** The occurrence that was last clicked. An instance with many places is shown in that one. */
  clicked: number | undefined
  private readonly answer: Readonly<Answer<{ instance: number; found: SceneSelection; geometry: Scene | null }>>
  private readonly inScene = computed((): SceneSelection => {
    const { occurrences = [], parts } = this.answer.value?.found ?? {}
    // For a moment, the answer may be about another edition of the scene.
    return { occurrences: occurrences.filter((at) => at < (this.scene.value?.occurrences.length ?? 0)), parts }
  })

  constructor(
    { api, id: documentId, selection }: OpenDocument,
    private readonly scene: Readonly<Ref<Scene | null>>,
    edition: Readonly<Ref<number>>,
  ) {
    this.answer = useAnswer(
      () => (selection.instance === null ? null : { instance: selection.instance, edition: edition.value }),
      async ({ instance }) => {
        const found = await api.findInScene({ documentId, instance })
        if (!scene.value || isDrawn(scene.value, instance)) return { instance, found, geometry: null }
        const occurrence = found.occurrences.find((at) => at === this.clicked)
        const geometry = await api.getInstanceScene({ documentId, instance, occurrence })
        return { instance, found, geometry: geometry?.occurrences.length ? geometry : null }
      },
    )
  }

  /** The instance that the rest is about, which follows the document's selection after a moment. */
  get instance(): number | undefined {
    return this.answer.value?.instance
  }

  get found(): SceneSelection {
    return this.inScene.value
  }

  /** The instance by itself, where it is geometry that the scene does not draw as such: a curve, a surface, a point. */
  get geometry(): Scene | null {
    return this.answer.value?.geometry ?? null
  }

  get isEmpty(): boolean {
    return this.found.occurrences.length === 0 && !this.geometry
  }

  boxes(): readonly Box3[] {
    const scene = this.scene.value
    if (this.geometry || !scene) return this.geometry ? occurrenceBoxes(this.geometry) : []
    const parts = partsByShape(this.found)
    return this.found.occurrences.map((at) => {
      const own = parts.get(scene.occurrences[at].shape)
      if (!own) return occurrenceBoxes(scene)[at]
      const placed = new PlacedShape(scene, at)
      const points = [
        ...own.faces.flatMap((face) => placed.face(face).points),
        ...own.edges.flatMap((edge) => placed.edge(edge)),
      ]
      return points.length > 0 ? new Box3().setFromPoints(points) : occurrenceBoxes(scene)[at]
    })
  }

  /** The edges, curves and points that are selected, and the borders of a few faces. `lines` are pairs of points. */
  outline(): { lines: Vector3[]; points: Vector3[] } {
    const { geometry } = this
    const scene = geometry ?? this.scene.value
    if (!scene) return { lines: [], points: [] }
    const parts = partsByShape(geometry ? { occurrences: [] } : this.found)
    const lines: Vector3[][] = []
    const points: Vector3[][] = []
    let count = 0
    for (const at of geometry ? scene.occurrences.keys() : this.found.occurrences) {
      const own = parts.get(scene.occurrences[at].shape)
      if (own ? own.faces.length > MAX_OUTLINED_FACES : !geometry) continue
      const placed = new PlacedShape(scene, at)
      if (!own && placed.shape.kind !== 'wireframe') continue
      const edges = own
        ? [...own.faces.flatMap((face) => placed.border(face)), ...own.edges.flatMap((edge) => placed.edge(edge))]
        : placed.lines()
      const dots = own ? [] : placed.points()
      if ((count += edges.length + dots.length) > MAX_BOLD_POINTS) return { lines: [], points: [] }
      lines.push(edges)
      points.push(dots)
    }
    return { lines: lines.flat(), points: points.flat() }
  }
}

function isDrawn({ shapes, nodes }: Scene, instance: number): boolean {
  return nodes.some(({ instances }) => instances.includes(instance)) || shapes.some((shape) => holds(shape, instance))
}
