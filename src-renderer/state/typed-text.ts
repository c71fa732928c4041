import { onWatcherCleanup, shallowRef, watch, type Ref } from 'vue'

const TYPING_PAUSE_MS = 140

/** The trimmed text of a field, once typing has paused. */
export function useTypedText(field: Ref<string>): Readonly<Ref<string>> {
  const settled = shallowRef(field.value.trim())
  watch(field, (text) => {
    const timer = setTimeout(() => (settled.value = text.trim()), text === '' ? 0 : TYPING_PAUSE_MS)
    onWatcherCleanup(() => clearTimeout(timer))
  })
  return settled
}
