import type { CameraRig } from './rig'

const TURN = Math.PI / 12
const PAN_PIXELS = 40
const ZOOM = 1.25

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
])

/** Moves the camera as a key asks. False for a key that means nothing here. */
export function steer(rig: CameraRig, { key, shiftKey }: KeyboardEvent): boolean {
  const arrow = ARROWS.get(key)
  if (arrow && shiftKey) rig.pan(arrow[0] * PAN_PIXELS, arrow[1] * PAN_PIXELS)
  else if (arrow) rig.orbit(arrow[0] * TURN, arrow[1] * TURN)
  else if (key === '+' || key === '=') rig.zoom(ZOOM)
  else if (key === '-') rig.zoom(1 / ZOOM)
  else return false
  return true
}
