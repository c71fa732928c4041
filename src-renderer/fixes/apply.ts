import type { FixRequest, FixTrial } from '@shared/protocol/fixes'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { until } from './until'
import { outcomeOf } from './verdict'

/** Makes a fix as one undo step, and says what it did. */
export async function applyFix(doc: OpenDocument, fix: FixRequest, trial: FixTrial): Promise<void> {
  const notices = useNotices()
  const documentId = doc.id
  const changed = await doc.change((version) => doc.api.applyFix({ documentId, version, fix }))
  await until(() => doc.state.version >= changed.version)
  const undo = () => doc.change((version) => doc.api.undo({ documentId, version }))
  const notice = notices.show('info', outcomeOf(trial), { label: 'Undo', run: undo })
  // After another edit, its button would undo that one.
  void until(() => doc.state.version > changed.version).then(() => notices.dismiss(notice))
}
