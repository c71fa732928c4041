import { onScopeDispose, shallowRef, watch, watchEffect, type Ref } from 'vue'
import { Viewport, type DrawnFrame } from './viewport'

export interface ViewportState {
  viewport: Readonly<Ref<Viewport | null>>
  /** The last that was drawn. */
  frame: Readonly<Ref<DrawnFrame | null>>
  lacksWebGl: Readonly<Ref<boolean>>
}

/** Keeps a viewport in `host` for as long as the calling component lives, awake while it is `visible`. */
export function useViewport(host: Readonly<Ref<HTMLElement | null>>, visible: () => boolean): ViewportState {
  const viewport = shallowRef<Viewport | null>(null)
  const frame = shallowRef<DrawnFrame | null>(null)
  const lacksWebGl = shallowRef(false)

  watch(host, (element) => {
    viewport.value?.dispose()
    viewport.value = element && new Viewport(element, (drawn) => (frame.value = drawn))
  })
  onScopeDispose(() => viewport.value?.dispose())

  watchEffect(() => {
    if (visible()) lacksWebGl.value = viewport.value?.wake() === false
    else viewport.value?.sleep()
  })
  return { viewport, frame, lacksWebGl }
}
