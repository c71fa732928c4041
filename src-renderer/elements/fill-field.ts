import type { ElementField } from '@shared/protocol/element-data'
import { h } from 'vue'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import { Preview } from '../state/preview'
import FillDialog from './FillDialog.vue'

export interface FillOptions {
  /** Values to offer before those that the file has. */
  suggestions?: readonly string[]
  /** What the value should be, in a sentence. */
  hint?: string
  /** The values that are there are wrong, so they are not kept unless the user says so. */
  replaces?: boolean
}

/** Asks for a value, and gives it to all the elements in one undo step. Resolves with whether it did. */
export async function fillField(
  doc: OpenDocument,
  ids: readonly number[],
  field: ElementField,
  options: FillOptions = {},
): Promise<boolean> {
  const preview = new Preview(doc)
  await preview.ready
  // A copy, since what is reactive cannot be sent to the engine.
  const asked = { ids: [...new Set(ids)], field: { ...field } }
  const form = await doc.api.getFieldForm({ documentId: doc.id, ...asked })
  const done = await useDialogs().show<boolean>((onClose) =>
    h(FillDialog, { doc, preview, form, ...asked, ...options, onClose }),
  )
  return done ?? false
}
