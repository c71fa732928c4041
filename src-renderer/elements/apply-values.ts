import type { ElementsEdit, ElementValue } from '@shared/protocol/element-data'
import { h } from 'vue'
import ChoiceDialog from '../dialogs/ChoiceDialog.vue'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'

export async function confirmed(title: string, message: string, choice: string): Promise<boolean> {
  const chosen = await useDialogs().show<string>((onClose) =>
    h(ChoiceDialog, { title, message, choices: [choice], onClose }),
  )
  return chosen === choice
}

/** Asks first if the values break an agreement or a requirement, and rejects if one does not fit. Resolves with null when cancelled. */
export async function applyValues(
  doc: OpenDocument,
  preview: Preview,
  values: ElementValue[],
): Promise<{ isChanged: boolean } | null> {
  const documentId = doc.id
  const edit: ElementsEdit = { kind: 'elements', values, anyway: true }
  const { malformed, problems } = await doc.api.checkForm({ documentId, edit })
  if (malformed) throw new Error(`${malformed} Nothing was changed.`)
  const reasons = problems.map(({ message }) => message).join(' ')
  if (reasons && !(await confirmed('The values go against the standard or a requirement', reasons, 'Apply anyway')))
    return null
  const { edits } = await preview.change((version) => doc.api.applyForm({ documentId, version, edit }))
  return { isChanged: edits.length > 0 }
}
