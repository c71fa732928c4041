import type { Scene } from '@shared/protocol/scene'
import { onScopeDispose, shallowRef, watch, watchEffect, type Ref } from 'vue'
import type { Layers } from './model'
import type { Palette } from './palette'
import { Viewport, type DrawnFrame } from './viewport'

/** What a viewport is to show. */
export interface Picture {
  visible: () => boolean
  scene: () => Scene | null
  highlighted: () => readonly number[]
  palette: () => Palette
  layers: Layers
}

export interface ViewportState {
  viewport: Readonly<Ref<Viewport | null>>
  /** The last frame, and the scene that was in it. */
  frame: Readonly<Ref<(DrawnFrame & { scene: Scene | null }) | null>>
  lacksWebGl: Readonly<Ref<boolean>>
}

/** Keeps a viewport in `host` in step with `picture`, for as long as the calling component lives. */
export function useViewport(host: Readonly<Ref<HTMLElement | null>>, picture: Picture): ViewportState {
  const viewport = shallowRef<Viewport | null>(null)
  const frame = shallowRef<ViewportState['frame']['value']>(null)
  const lacksWebGl = shallowRef(false)
  const shown = shallowRef<Scene | null>(null)

  watch(host, (element) => {
    viewport.value?.dispose()
    viewport.value = element && new Viewport(element, (drawn) => (frame.value = { ...drawn, scene: shown.value }))
  })
  onScopeDispose(() => viewport.value?.dispose())

  watchEffect(() => {
    if (picture.visible()) lacksWebGl.value = viewport.value?.wake() === false
    else viewport.value?.sleep()
  })
  watch([viewport, picture.scene], ([view, scene]) => {
    if (!view || !scene) return
    view.show(scene)
    shown.value = scene
  })
  watchEffect(() => {
    if (shown.value) viewport.value?.paint(picture.palette(), { ...picture.layers })
  })
  watchEffect(() => {
    if (shown.value) viewport.value?.select(picture.highlighted())
  })
  return { viewport, frame, lacksWebGl }
}
