import type { Box3 } from 'three'
import { computed, shallowRef, type Ref } from 'vue'
import type { Projection } from '../camera/projection'
import type { Mark } from '../drawing/marks'
import { datumOf } from '../measure/bases'
import type { Feature } from '../measure/features'
import {
  AXES,
  axisNearest,
  frameOf,
  planeOf,
  sectionAcross,
  sectionThrough,
  travelOf,
  type Axis,
  type Section,
} from './section'

/** The section plane of one view. */
export class SectionTool {
  readonly section = shallowRef<Section | null>(null)
  /** True while the next click is to give the plane. */
  readonly awaitsFace = shallowRef(false)
  readonly isCutting = computed(() => this.section.value !== null)
  readonly plane = computed(() => this.section.value && planeOf(this.section.value, this.bounds.value))
  readonly travel = computed(() => (this.section.value ? travelOf(this.section.value, this.bounds.value) : [0, 0]))
  readonly corners = computed(() => (this.section.value ? frameOf(this.section.value, this.bounds.value) : []))

  constructor(
    private readonly bounds: Readonly<Ref<Box3>>,
    private readonly projection: () => Projection | undefined,
  ) {}

  get isOpen(): boolean {
    return this.isCutting.value || this.awaitsFace.value
  }

  /** Without an axis, the one that the view looks along most. */
  cutAcross(axis?: Axis): void {
    const towardsEye = AXES.Z.clone()
    const camera = this.projection()?.camera
    if (camera) towardsEye.applyQuaternion(camera.quaternion)
    this.awaitsFace.value = false
    this.section.value = sectionAcross(axis ?? axisNearest(towardsEye), this.bounds.value, towardsEye)
  }

  awaitFace(): void {
    this.awaitsFace.value = true
  }

  /** In the plane of a flat face, or through the axis or centre of a round one. False for any other. */
  cutAt(feature: Feature): boolean {
    const datum = datumOf(feature)
    const towardsEye = this.projection()?.towardsEye(datum.at)
    if (!towardsEye || feature.figure?.kind === 'other') return false
    const axis = feature.figure?.axis
    const facing = AXES[axisNearest(axis ? towardsEye.clone().projectOnPlane(axis) : towardsEye)].clone()
    const direction = datum.kind === 'plane' ? datum.direction : axis ? facing.projectOnPlane(axis).normalize() : facing
    if (direction.lengthSq() === 0) return false
    this.awaitsFace.value = false
    this.section.value = sectionThrough(datum.at, direction, towardsEye)
    return true
  }

  moveTo(offset: number): void {
    const [least, most] = this.travel.value
    if (this.section.value && Number.isFinite(offset))
      this.section.value = { ...this.section.value, offset: Math.min(Math.max(offset, least), most) }
  }

  /** By a part of its whole travel. */
  nudge(share: number): void {
    const [least, most] = this.travel.value
    if (this.section.value) this.moveTo(this.section.value.offset + share * (most - least))
  }

  flip(): void {
    if (this.section.value) this.section.value = { ...this.section.value, flipped: !this.section.value.flipped }
  }

  close(): void {
    this.section.value = null
    this.awaitsFace.value = false
  }

  marks(colour: number): Mark[] {
    const corners = this.corners.value
    return [{ colour, weight: 'dashed', lines: corners.flatMap((corner, at) => [corner, corners[(at + 1) % 4]]) }]
  }
}
