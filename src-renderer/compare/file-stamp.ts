import type { Api } from '@shared/protocol/api'
import { shallowRef, watch, type Ref } from 'vue'

const MILLISECONDS_BETWEEN_LOOKS = 1000

interface Stamped {
  path: string
  stamp: string | null
}

/** Follows the state on disk of a file that need not be open. While `path` gives none, the last one seen stays. */
export function useFileStamp(api: Api, path: () => string | undefined): Readonly<Ref<Stamped | null>> {
  const stamped = shallowRef<Stamped | null>(null)
  watch(
    path,
    (followed, _, onCleanup) => {
      if (followed === undefined) return
      let isFollowed = true
      onCleanup(() => (isFollowed = false))
      const look = async (): Promise<void> => {
        // A failure is ignored here, because the comparison reports it.
        const stamp = await api.getComparedStamp({ path: followed }).catch(() => null)
        if (!isFollowed) return
        stamped.value = { path: followed, stamp }
        setTimeout(() => void look(), MILLISECONDS_BETWEEN_LOOKS)
      }
      void look()
    },
    { immediate: true },
  )
  return stamped
}
