import type { Viewport } from './viewport'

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
export function steer(viewport: Viewport, { key, shiftKey }: KeyboardEvent, selected: readonly number[]): boolean {
  const arrow = ARROWS.get(key)
  if (arrow && shiftKey) viewport.pan(arrow[0] * PAN_PIXELS, arrow[1] * PAN_PIXELS)
  else if (arrow) viewport.orbit(arrow[0] * TURN, arrow[1] * TURN)
  else if (key === '+' || key === '=') viewport.zoom(ZOOM)
  else if (key === '-') viewport.zoom(1 / ZOOM)
  else if (key.toLowerCase() === 'f') viewport.fitAll()
  else if (key.toLowerCase() === 'z') viewport.fitOccurrences(selected)
  else if (key === 'Home') viewport.goHome()
  else return false
  return true
}
