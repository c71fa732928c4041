import { watch, type Ref } from 'vue'

/** Calls back when the element appears, and whenever its size changes. */
export function onResize(element: Readonly<Ref<Element | null | undefined>>, callback: () => unknown): void {
  watch(element, (observed, _, onCleanup) => {
    if (!observed) return
    const observer = new ResizeObserver(callback)
    observer.observe(observed)
    onCleanup(() => observer.disconnect())
  })
}
