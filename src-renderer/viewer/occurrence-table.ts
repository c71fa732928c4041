import type { Scene } from '@shared/protocol/scene'
import { DataTexture, FloatType, RGBAFormat, type Vector3 } from 'three'
import { channelsOf, colourOf, type Palette } from './palette'

export const OCCURRENCES_IN_A_ROW = 512
/** Three rows of the matrix, then the colour and the state. */
export const TEXELS = 4
const FLOATS = 4 * TEXELS
const COLOUR = 12
const STATE = 15

/** The bits of an occurrence's state. */
export const STATES = { selected: 1, glass: 2, hidden: 4 }

/** What the shaders know of each occurrence. Selecting or recolouring changes this, and no mesh. */
export class OccurrenceTable {
  readonly texture: DataTexture
  private readonly data: Float32Array

  /** `origin` is taken off in double precision, so that a model far from its own origin does not shake. */
  constructor(
    private readonly scene: Scene,
    origin: Vector3,
  ) {
    const rows = Math.max(1, Math.ceil(scene.occurrences.length / OCCURRENCES_IN_A_ROW))
    this.data = new Float32Array(rows * OCCURRENCES_IN_A_ROW * FLOATS)
    scene.occurrences.forEach(({ matrix }, at) => {
      for (let row = 0; row < 3; row++) {
        const shift = matrix[12 + row] - origin.getComponent(row)
        this.data.set([matrix[row], matrix[4 + row], matrix[8 + row], shift], at * FLOATS + 4 * row)
      }
    })
    this.texture = new DataTexture(this.data, OCCURRENCES_IN_A_ROW * TEXELS, rows, RGBAFormat, FloatType)
    this.texture.needsUpdate = true
  }

  paint(palette: Palette): void {
    const { occurrences, shapes } = this.scene
    occurrences.forEach((occurrence, at) => {
      this.data.set(channelsOf(colourOf(occurrence, shapes[occurrence.shape], palette)), at * FLOATS + COLOUR)
    })
    this.texture.needsUpdate = true
  }

  /** Puts these occurrences in a state, and takes all others out of it. */
  mark(state: keyof typeof STATES, occurrences: readonly number[]): void {
    for (let at = STATE; at < this.data.length; at += FLOATS) this.data[at] &= ~STATES[state]
    for (const at of occurrences) this.data[at * FLOATS + STATE] |= STATES[state]
    this.texture.needsUpdate = true
  }
}
