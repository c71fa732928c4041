import type { Scene, SceneSelection } from '@shared/protocol/scene'
import { Box3, type Vector3 } from 'three'
import { computed, type Ref } from 'vue'
import { useAnswer, type Answer } from '../../state/answer'
import type { OpenDocument } from '../../state/open-document'
import { movedScene, type Explosion } from '../explode/explosion'
import { partsByShape } from '../looks/selected-looks'
import { occurrenceBoxes } from './bounds'
import { pieceOf } from './occurrence-keys'
import { holds, PlacedShape } from './parts'

/** Past this, selected lines are only coloured, and not drawn bold. */
const MAX_BOLD_POINTS = 40_000
/** Enough for the faces of a hole or a slot, which may be hidden. The borders of a whole shell would only clutter. */
const MAX_OUTLINED_FACES = 8

/** `pieces` is how many there are, where just one of a product's is meant. */
type Narrowed = SceneSelection & { pieces?: number }

interface Found {
  instance: number
  found: Narrowed
  geometry: Scene | null
  /** The one in which `geometry` lies. */
  occurrence?: number
}

/** What the document's selection is in the scene. */
export class Selected {
  private readonly answer: Readonly<Answer<Found>>
  private readonly inScene = computed((): Narrowed => {
    const { occurrences = [], ...rest } = this.answer.value?.found ?? {}
    // For a moment, the answer may be about another edition of the scene.
    return { occurrences: occurrences.filter((at) => at < (this.stated.value?.occurrences.length ?? 0)), ...rest }
  })
  private readonly shownGeometry = computed(() => {
    const { geometry = null, occurrence } = this.answer.value ?? {}
    return geometry && occurrence !== undefined
      ? movedScene(geometry, () => this.explosion.offsetOf(occurrence))
      : geometry
  })

  /** `stated` is the scene with all in its true place. */
  constructor(
    { api, id: documentId, selection }: OpenDocument,
    private readonly stated: Readonly<Ref<Scene | null>>,
    edition: Readonly<Ref<number>>,
    private readonly explosion: Explosion,
  ) {
    this.answer = useAnswer(
      () => {
        const { instance, occurrence } = selection
        return instance === null ? null : { instance, ...occurrence, edition: edition.value }
      },
      async ({ instance, path, piece }): Promise<Found> => {
        const inPlace = await api.findInScene({ documentId, instance, ...(path && { within: path }) })
        const scene = stated.value
        const found = scene && piece !== undefined ? onlyPiece(scene, inPlace, piece) : inPlace
        if (!scene || isDrawn(scene, instance)) return { instance, found, geometry: null }
        const occurrence = found.occurrences.at(0)
        const geometry = await api.getInstanceScene({ documentId, instance, occurrence: path && occurrence })
        return { instance, found, occurrence, geometry: geometry?.occurrences.length ? geometry : null }
      },
    )
  }

  /** The instance that the rest is about, which follows the document's selection after a moment. */
  get instance(): number | undefined {
    return this.answer.value?.instance
  }

  get found(): Narrowed {
    return this.inScene.value
  }

  /** The instance by itself, where it is geometry that the scene does not draw as such: a curve, a surface, a point. */
  get geometry(): Scene | null {
    return this.shownGeometry.value
  }

  get isEmpty(): boolean {
    return this.found.occurrences.length === 0 && !this.geometry
  }

  boxes(): readonly Box3[] {
    const scene = this.explosion.scene.value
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
    const scene = geometry ?? this.explosion.scene.value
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

/** All of them, if an edit has taken the piece away. */
function onlyPiece(scene: Scene, found: SceneSelection, piece: string): Narrowed {
  const drawn = found.occurrences.filter((at) => at < scene.occurrences.length && !scene.occurrences[at].aid)
  const occurrences = drawn.filter((at) => pieceOf(scene, at) === piece)
  if (occurrences.length === 0 || occurrences.length === drawn.length) return found
  return { ...found, occurrences, pieces: new Set(drawn.map((at) => pieceOf(scene, at))).size }
}

function isDrawn({ shapes, nodes }: Scene, instance: number): boolean {
  return nodes.some(({ instances }) => instances.includes(instance)) || shapes.some((shape) => holds(shape, instance))
}
