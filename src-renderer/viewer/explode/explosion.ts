import { add, ORIGIN, type Vec3 } from '@shared/common/vector'
import type { Scene } from '@shared/protocol/scene'
import { Vector3 } from 'three'
import { computed, shallowRef, type Ref } from 'vue'
import { explodedLayout } from './layout'

/** The exploded view. It moves only what is drawn: the file's own scene stays as it is. */
export class Explosion {
  /** From 0 to 1. Null while the tool is closed. */
  readonly amount = shallowRef<number | null>(null)
  /** The scene as it is drawn. Its occurrences are in the same order. */
  readonly scene = computed(() => {
    const [scene, offsets] = [this.stated.value, this.offsets.value]
    return scene && offsets ? movedScene(scene, (at) => offsets[at]) : scene
  })
  private readonly opened = computed(() => this.amount.value !== null)
  private readonly layout = computed(() => {
    const scene = this.opened.value ? this.stated.value : null
    return scene && !scene.partial ? explodedLayout(scene) : null
  })
  private readonly offsets = computed(() => (this.amount.value ? this.layout.value?.(this.amount.value) : undefined))

  constructor(private readonly stated: Readonly<Ref<Scene | null>>) {}

  get isOpen(): boolean {
    return this.opened.value
  }

  /** Whether anything is out of its true place. */
  get isApart(): boolean {
    return this.offsets.value !== undefined
  }

  get hasPieces(): boolean {
    return this.layout.value !== null
  }

  offsetOf(occurrence: number): Vector3 {
    return this.offsets.value?.at(occurrence) ?? new Vector3()
  }

  /** Takes a point of a product to where the product is drawn. */
  placer(): (point: Vec3, product: number) => Vec3 {
    const offsets = this.offsets.value
    const byProduct = new Map(offsets?.map((offset, at) => [this.stated.value?.occurrences[at].product, offset]))
    return (point, product) => add(point, byProduct.get(product)?.toArray() ?? ORIGIN)
  }

  toggle(): void {
    this.amount.value = this.isOpen ? null : 1
  }

  close(): void {
    this.amount.value = null
  }
}

export function movedScene(scene: Scene, offsetOf: (occurrence: number) => Vector3): Scene {
  const occurrences = scene.occurrences.map((occurrence, at) => {
    const [matrix, { x, y, z }] = [occurrence.matrix.slice(), offsetOf(at)]
    matrix[12] += x
    matrix[13] += y
    matrix[14] += z
    return { ...occurrence, matrix }
  })
  return { ...scene, occurrences }
}
