import { messageOf } from '@shared/common/user-error'
import type { FixRequest, FixTrial } from '@shared/protocol/fixes'
import { onScopeDispose, onWatcherCleanup, shallowReactive, watch } from 'vue'
import { useConnection } from '../state/connection'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'
import { stopTrials } from './offers'

/** Long enough to spare the engine a trial for each key of a word, or each line that the cursor passes. */
const PAUSE_MS = 70

export interface Trial {
  /** The latest result. It stays while the next is on its way, so that the preview does not flicker. */
  result: FixTrial | null
  /** What that is the result of. */
  tried: FixRequest | null
  /** Why the fix cannot be made as asked. */
  refusal: string | null
  running: boolean
  /** Null until the engine reports any. */
  progress: number | null
}

/** Keeps the trial of a fix up to date. `request` is null while there is nothing to try. */
export function useTrial(doc: OpenDocument, preview: Preview, request: () => FixRequest | null): Readonly<Trial> {
  const trial = shallowReactive<Trial>({ result: null, tried: null, refusal: null, running: false, progress: null })
  const documentId = doc.id

  async function outcomeOf(fix: FixRequest): Promise<Partial<Trial>> {
    try {
      await preview.ready
      return { result: await doc.api.tryFix({ documentId, fix }), tried: fix, refusal: null }
    } catch (error) {
      return { result: null, refusal: messageOf(error) }
    }
  }

  function start(): void {
    const fix = request()
    Object.assign(trial, { running: fix !== null, progress: null }, fix === null && { result: null, refusal: null })
    if (fix === null) return
    let state: 'waiting' | 'asked' | 'over' = 'waiting'
    const timer = setTimeout(() => {
      state = 'asked'
      void outcomeOf(fix).then((outcome) => {
        if (state === 'asked') Object.assign(trial, outcome, { running: false, progress: null })
        state = 'over'
      })
    }, PAUSE_MS)
    onWatcherCleanup(() => {
      clearTimeout(timer)
      if (state === 'asked') stopTrials(doc)
      state = 'over'
    })
  }

  watch(() => JSON.stringify(request()), start, { immediate: true, flush: 'sync' })
  onScopeDispose(
    useConnection().onEvent((event) => {
      if (event.type === 'fixProgress' && event.documentId === documentId) trial.progress = event.fraction
    }),
  )
  return trial
}
