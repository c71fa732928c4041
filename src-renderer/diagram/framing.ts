import { watch, type Ref } from 'vue'
import { onResize } from '../components/on-resize'
import { Camera } from '../graph/camera'
import type { DiagramState, Picture } from './diagram-state'
import { centreOf, nearest, type Target } from './targets'

/** Below this, text is too small to read, and a part is shown instead of the whole. */
const MIN_READABLE_SCALE = 0.6

/** A camera that frames each new subject, and once the user has moved it, holds the picture still through edits. */
export function useFraming(state: DiagramState, canvas: Readonly<Ref<HTMLElement | null>>): Camera {
  const camera = new Camera(() => canvas.value)
  /** The camera transform after the last automatic framing. Null once a redraw must no longer frame again. */
  let framed: string | null = null
  let showsAll = false

  function frame(): void {
    const [picture, room] = [state.picture.value, canvas.value]
    if (!picture || !room) return
    const { diagram, targets } = picture
    showsAll = Math.min(room.clientWidth / diagram.width, room.clientHeight / diagram.height) >= MIN_READABLE_SCALE
    const wanted = diagram.scope.kind === 'around' ? diagram.scope.entities : (state.subject.value?.marked ?? [])
    const middle = targets.find(({ box }) => wanted.includes(box.id) || wanted.includes(box.name.toLowerCase()))
    const focus = middle ?? targets.at(0)
    camera.fit(diagram, showsAll || !focus ? undefined : centreOf(focus.area))
    framed = camera.transform
  }

  function holdStill(before: Picture, now: Picture): void {
    const later = new Map(now.targets.map((target) => [target.key, target]))
    const kept = before.targets.filter(({ key }) => later.has(key))
    const { x, y, scale } = camera.view
    const anchor: Target | undefined =
      kept.find(({ key }) => key === state.selectedKey.value) ??
      nearest(kept, (centre) => Math.hypot(centre.x + x / scale, centre.y + y / scale))
    const moved = anchor && later.get(anchor.key)
    if (anchor && moved) camera.follow(centreOf(anchor.area), centreOf(moved.area))
    framed = null
  }

  watch(
    state.picture,
    (now, before) => {
      if (!now) return
      const isFitted = showsAll && framed === camera.transform && state.expanded.value.length === 0
      if (before?.subjectKey === now.subjectKey && !isFitted) holdStill(before, now)
      else frame()
    },
    { flush: 'post' },
  )

  watch(canvas, frame)
  onResize(canvas, () => framed === camera.transform && frame())
  return camera
}
