import type { TextPosition } from '@shared/common/finding'
import { counted, listed } from '@shared/common/wording'
import type { RenameOutcome } from '@shared/protocol/express-assist'
import { useNotices } from '../../state/notices'
import type { OpenDocument } from '../../state/open-document'
import type { Preview } from '../../state/preview'
import { useWorkspace } from '../../state/workspace'

/** Renames what is named at a place, in every file that names it. */
export async function renameAt(
  doc: OpenDocument,
  preview: Preview,
  position: TextPosition,
  name: string,
): Promise<void> {
  const schemas = useWorkspace().documents.filter(({ state }) => state.language === 'express')
  await Promise.all(schemas.map(({ text }) => text.flush()))
  await preview.change(async (version) => {
    const changed = await doc.api.renameInSchema({ documentId: doc.id, ...position, version, name })
    tell(changed.outcome)
    return changed
  })
}

/** Reports what the editor cannot show: other files that changed, and places that were left alone. */
function tell({ places, files, unsure }: RenameOutcome): void {
  if (files.length === 1 && unsure.length === 0) return
  const done = `Renamed ${counted(places, 'place')} in ${listed(files, 'and')}. Nothing is saved yet.`
  const left = ` Left as it was, since it may mean something else there: ${listed([...new Set(unsure)], 'and')}.`
  useNotices().show('info', unsure.length > 0 ? done + left : done)
}
