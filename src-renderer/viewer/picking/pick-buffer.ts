import type { Scene } from '@shared/protocol/scene'
import { FloatType, WebGLRenderTarget, type Camera, type Scene as Stage, type Vector3, type WebGLRenderer } from 'three'
import type { Pixel, Projection } from '../camera/projection'
import { NO_PART } from '../drawing/batches'

/** Something under the pointer. A `cut` is a face made by the section plane. */
export interface Hit {
  occurrence: number
  kind: 'face' | 'edge' | 'point' | 'cut'
  /** The place of a face or an edge in its shape. */
  index: number
  point: Vector3
  /** From the pointer, in pixels. */
  away: number
}

/** The nearest face, and the nearest edge, curve or point. */
export interface Picks {
  surface: Hit | null
  line: Hit | null
}

/** In CSS pixels. A thin pipe or a curve need not be hit exactly. */
const REACH = 6
const SIDE = 2 * REACH + 1

/** Draws the few pixels round a point as numbers: the occurrence, the part, the depth, and whether it is a line. */
export function readPicks(
  renderer: WebGLRenderer,
  stageFor: (camera: Camera) => Stage,
  scene: Scene,
  projection: Projection,
  { x, y }: Pixel,
): Picks {
  const narrow = projection.camera.clone()
  narrow.setViewOffset(projection.width, projection.height, x - SIDE / 2, y - SIDE / 2, SIDE, SIDE)
  const target = new WebGLRenderTarget(SIDE, SIDE, { type: FloatType })
  const pixels = new Float32Array(4 * SIDE * SIDE)
  renderer.setRenderTarget(target)
  renderer.clear()
  renderer.render(stageFor(narrow), narrow)
  renderer.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, pixels)
  renderer.setRenderTarget(null)
  target.dispose()

  const picks: Picks = { surface: null, line: null }
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [number, part, depth, isLine] = pixels.subarray(4 * at)
    const [right, up] = [(at % SIDE) - REACH, Math.floor(at / SIDE) - REACH]
    const away = Math.hypot(right, up)
    const slot = isLine ? 'line' : 'surface'
    if (number === 0 || away >= (picks[slot]?.away ?? Infinity)) continue
    const occurrence = number - 1
    const faces = scene.shapes[scene.occurrences[occurrence].shape].faceEnds.length
    const kind = part === NO_PART ? (isLine ? 'point' : 'cut') : isLine ? 'edge' : 'face'
    const point = projection.pointAt({ x: x + right, y: y - up }, depth)
    picks[slot] = { occurrence, kind, index: kind === 'edge' ? part - faces : part, point, away }
  }
  return picks
}
