import { onScopeDispose } from 'vue'

/** Listens on the window for as long as the calling component lives. */
export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
  options?: AddEventListenerOptions,
): void {
  window.addEventListener(name, listener, options)
  onScopeDispose(() => window.removeEventListener(name, listener, options))
}
