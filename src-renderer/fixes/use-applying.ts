import type { FixRequest } from '@shared/protocol/fixes'
import { shallowRef, watch, type Ref } from 'vue'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { applyFix } from './apply'
import type { Trial } from './trial'

/** Applies a fix once it has passed its trial, so that Enter can be pressed before the result is here. */
export function useApplying(
  doc: OpenDocument,
  request: () => FixRequest | null,
  trial: Readonly<Trial>,
  done: () => void,
): { apply: () => Promise<void>; applying: Readonly<Ref<boolean>> } {
  const { attempt } = useNotices()
  const applying = shallowRef(false)
  /** What was asked for while its trial ran. */
  let awaited: string | null = null

  async function apply(): Promise<void> {
    const [fix, { result, running }] = [request(), trial]
    awaited = running ? JSON.stringify(fix) : null
    if (running || applying.value || !fix || !result?.hunkCount) return
    applying.value = true
    await attempt(async () => {
      await applyFix(doc, fix, result)
      done()
    })
    applying.value = false
  }

  watch(
    () => trial.running,
    (running) => !running && awaited === JSON.stringify(request()) && apply(),
  )
  return { apply, applying }
}
