import { onScopeDispose, watch } from 'vue'
import { steer } from '../camera/keys'
import { pixelsBetween, type Pixel } from '../camera/projection'
import type { Viewer } from '../use-viewer'
import type { Pointer } from './pointer'

/** In pixels. A press that moves further than this is a drag. */
const CLICK_SLACK = 4
const RIGHT_BUTTON = 2
const MIN_HOVER_MS = 30
/** Hovering picks and draws again, which a model of more triangles than this would make slow. */
const MAX_HOVERED_TRIANGLES = 2_000_000

const pixelOf = ({ offsetX: x, offsetY: y }: MouseEvent): Pixel => ({ x, y })

/** The listeners of the element that holds the view. */
export function useInput(
  viewer: Viewer,
  pointer: Pointer,
  triangles: () => number,
  openMenu: (event: MouseEvent) => unknown,
): Record<string, (event: never) => void> {
  let pressed: Pixel = { x: 0, y: 0 }
  let latest: Pixel | null = null
  let timer: ReturnType<typeof setTimeout> | undefined
  let pause = MIN_HOVER_MS
  const isQuick = (): boolean => triangles() <= MAX_HOVERED_TRIANGLES && !viewer.viewport.value?.isSlow

  function hover(): void {
    const started = performance.now()
    timer = undefined
    pointer.pointAt(latest)
    // On a slow machine, hovering takes no more than a third of the time.
    pause = Math.max(MIN_HOVER_MS, 2 * (performance.now() - started))
  }

  function stopHovering(): void {
    clearTimeout(timer)
    timer = undefined
    pointer.pointAt(null)
  }
  watch([() => viewer.frame.value?.scene, () => pointer.feedsTool], stopHovering)
  onScopeDispose(stopHovering)

  return {
    pointerdown(event: PointerEvent) {
      pressed = pixelOf(event)
    },
    pointermove(event: PointerEvent) {
      latest = pixelOf(event)
      if (event.buttons !== 0) stopHovering()
      else if (pointer.feedsTool || isQuick()) timer ??= setTimeout(hover, pause)
    },
    // Not `contextmenu`, which on some systems comes at the press, before it is known to be no drag.
    pointerup(event: PointerEvent) {
      if (event.button !== RIGHT_BUTTON || pixelsBetween(pixelOf(event), pressed) > CLICK_SLACK) return
      stopHovering()
      pointer.rightClick(pixelOf(event))
      openMenu(event)
    },
    pointerleave: stopHovering,
    // Before the camera's own listener.
    wheelCapture() {
      if (pointer.hover.value) viewer.rig()?.focusOn(pointer.hover.value.hit.point)
    },
    click(event: MouseEvent) {
      if (event.detail > 1 || pixelsBetween(pixelOf(event), pressed) > CLICK_SLACK) return
      stopHovering()
      pointer.click(pixelOf(event), event.altKey)
    },
    dblclick: (event: MouseEvent) => pointer.doubleClick(pixelOf(event)),
    keydown(event: KeyboardEvent) {
      const [rig, projection] = [viewer.rig(), viewer.frame.value?.projection]
      if (event.ctrlKey || event.metaKey || event.altKey || !rig || !projection) return
      if (event.key === 'Enter') pointer.click({ x: projection.width / 2, y: projection.height / 2 }, false)
      else if (steer(rig, event)) event.preventDefault()
    },
  }
}
