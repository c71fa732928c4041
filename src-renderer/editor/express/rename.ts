import { messageOf } from '@shared/common/user-error'
import { counted, listed } from '@shared/common/wording'
import type { RenameOutcome } from '@shared/protocol/express-assist'
import { useNotices } from '../../state/notices'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'
import { monaco, toMonacoRange } from '../monaco'
import { documentOfModel, requestAt } from '../providers'

export function registerRename(): void {
  monaco.languages.registerRenameProvider('express', {
    async resolveRenameLocation(model, position) {
      const doc = documentOfModel.get(model)
      if (!doc) return null
      try {
        await doc.text.flush()
        const { range, text } = await doc.api.prepareSchemaRename(requestAt(doc, position))
        return { range: toMonacoRange(range), text }
      } catch (error) {
        return { range: monaco.Range.fromPositions(position), text: '', rejectReason: messageOf(error) }
      }
    },
    // The engine makes the change in every file, which leaves Monaco nothing to apply.
    async provideRenameEdits(model, position, name) {
      const doc = documentOfModel.get(model)
      if (doc) await useNotices().attempt(() => rename(doc, position, name))
      return { edits: [] }
    },
  })
}

async function rename(doc: OpenDocument, position: monaco.Position, name: string): Promise<void> {
  const schemas = useWorkspace().documents.filter(({ state }) => state.language === 'express')
  await Promise.all(schemas.map(({ text }) => text.flush()))
  await doc.change(async (version) => {
    const changed = await doc.api.renameInSchema({ ...requestAt(doc, position), version, name })
    tell(changed.outcome)
    return changed
  })
}

/** Says what cannot be seen in the editor. */
function tell({ places, files, unsure }: RenameOutcome): void {
  if (files.length === 1 && unsure.length === 0) return
  const done = `Renamed ${counted(places, 'place')} in ${listed(files, 'and')}. Nothing is saved yet.`
  const left = ` Left as it was, since it may mean something else there: ${listed([...new Set(unsure)], 'and')}.`
  useNotices().show('info', unsure.length > 0 ? done + left : done)
}
