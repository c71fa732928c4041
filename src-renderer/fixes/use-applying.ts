import type { FixRequest, FixTrial } from '@shared/protocol/fixes'
import { onScopeDispose, shallowRef, type Ref } from 'vue'
import { useCommands } from '../commands/commands'
import { until } from '../components/until'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'
import { useWorkspace } from '../state/workspace'
import type { Trial } from './trial'
import { outcomeOf } from './verdict'

/** Applies a fix as one undo step once its trial has passed, so the user can press Enter before the trial ends. */
export function useApplying(
  doc: OpenDocument,
  preview: Preview,
  request: () => FixRequest | null,
  trial: Readonly<Trial>,
  done: () => void,
): { apply: () => Promise<void>; applying: Readonly<Ref<boolean>> } {
  const notices = useNotices()
  const commands = useCommands()
  const workspace = useWorkspace()
  const applying = shallowRef(false)
  const isOpen = shallowRef(true)
  onScopeDispose(() => (isOpen.value = false))

  /** Null if it failed, or the user has since asked for something else. */
  async function passedTrial(fix: FixRequest): Promise<FixTrial | null> {
    const isWanted = (): boolean => isOpen.value && JSON.stringify(request()) === JSON.stringify(fix)
    await until(() => !trial.running || !isWanted())
    return isWanted() && trial.result?.hunkCount ? trial.result : null
  }

  async function make(fix: FixRequest): Promise<void> {
    let passed = null as FixTrial | null
    // The wait for the trial is part of its turn in the queue, so that a save cannot overtake it.
    const changed = await preview.change(async (version) => {
      passed = await passedTrial(fix)
      return passed ? doc.api.applyFix({ documentId: doc.id, version, fix }) : { version, edits: [] }
    })
    if (!passed) return
    await until(() => doc.state.version >= changed.version)
    const notice = notices.show('info', outcomeOf(passed), { label: 'Undo', run: () => commands.run('edit.undo') })
    // After another edit, or in another tab, its button would undo something else.
    void until(() => doc.state.version > changed.version || workspace.active !== doc).then(() =>
      notices.dismiss(notice),
    )
    done()
  }

  async function apply(): Promise<void> {
    const fix = request()
    if (!fix || applying.value || preview.refusal) return
    applying.value = true
    await notices.attempt(() => make(fix))
    applying.value = false
  }

  return { apply, applying }
}
