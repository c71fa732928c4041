import type { FixRequest, FixTrial } from '@shared/protocol/fixes'
import { useCommands } from '../commands/commands'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'
import { until } from '../components/until'
import { outcomeOf } from './verdict'

/** Makes a fix as one undo step, and says what it did. */
export async function applyFix(doc: OpenDocument, fix: FixRequest, trial: FixTrial): Promise<void> {
  const notices = useNotices()
  const commands = useCommands()
  const workspace = useWorkspace()
  const changed = await doc.change((version) => doc.api.applyFix({ documentId: doc.id, version, fix }))
  await until(() => doc.state.version >= changed.version)
  const notice = notices.show('info', outcomeOf(trial), { label: 'Undo', run: () => commands.run('edit.undo') })
  // After another edit, or in another tab, its button would undo something else.
  void until(() => doc.state.version > changed.version || workspace.active !== doc).then(() => notices.dismiss(notice))
}
