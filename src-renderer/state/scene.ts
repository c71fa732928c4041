import type { Api } from '@shared/protocol/api'
import type { Scene } from '@shared/protocol/scene'
import { useAnswer, type Answer } from './answer'

/** A document's scene, fetched whenever `revision` changes. */
export function useScene(
  { api, id: documentId }: { api: Api; id: number },
  revision: () => number | null,
): Readonly<Answer<Scene>> {
  return useAnswer(revision, () => api.getScene({ documentId }))
}
