import type { Api } from '@shared/protocol/api'
import type { Scene } from '@shared/protocol/scene'
import { updatedScene } from '@shared/protocol/scene-update'
import { useAnswer, type Answer } from './answer'

/** A document's scene, brought up to date whenever `revision` changes. A shape that stays is the same object. */
export function useScene(
  { api, id: documentId }: { api: Api; id: number },
  revision: () => number | null,
): Readonly<Answer<Scene>> {
  let held: { edition: string; scene: Scene } | null = null
  return useAnswer(revision, async () => {
    const sent = await api.getSceneUpdate({ documentId, held: held?.edition ?? null, sharesStyles: true })
    if (!sent) held = null
    else if (sent.edition !== held?.edition) {
      held = { edition: sent.edition, scene: updatedScene(held?.scene ?? null, sent.update) }
    }
    return held?.scene ?? null
  })
}
