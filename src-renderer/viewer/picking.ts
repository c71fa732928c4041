import { WebGLRenderTarget, type PerspectiveCamera, type Scene, type WebGLRenderer } from 'three'

/** In CSS pixels. A thin pipe or a curve need not be hit exactly. */
const REACH = 4
const SIDE = 2 * REACH + 1

/** Draws the few pixels round a point, and reads the number of the occurrence that is nearest to it. */
export function pickOccurrence(
  renderer: WebGLRenderer,
  stage: Scene,
  camera: PerspectiveCamera,
  { x, y }: { x: number; y: number },
): number | null {
  const { clientWidth, clientHeight } = renderer.domElement
  const narrow = camera.clone()
  narrow.setViewOffset(clientWidth, clientHeight, x - SIDE / 2, y - SIDE / 2, SIDE, SIDE)
  const target = new WebGLRenderTarget(SIDE, SIDE)
  const pixels = new Uint8Array(4 * SIDE * SIDE)
  renderer.setRenderTarget(target)
  renderer.render(stage, narrow)
  renderer.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, pixels)
  renderer.setRenderTarget(null)
  target.dispose()

  let nearest: number | null = null
  let least = Infinity
  for (let at = 0; at < SIDE * SIDE; at++) {
    const number = pixels[4 * at] | (pixels[4 * at + 1] << 8) | (pixels[4 * at + 2] << 16)
    const away = Math.hypot((at % SIDE) - REACH, Math.floor(at / SIDE) - REACH)
    if (number > 0 && away < least) [nearest, least] = [number - 1, away]
  }
  return nearest
}
