import type { ElementField } from '@shared/protocol/element-data'
import { h } from 'vue'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import FieldDialog from './FieldDialog.vue'

/** Asks which property, classification or attribute to add to some elements. */
export async function chooseField(doc: OpenDocument, ids: number[], title: string): Promise<ElementField | undefined> {
  const offers = await doc.api.getFieldOffers({ documentId: doc.id, ids })
  return useDialogs().show<ElementField>((onClose) => h(FieldDialog, { title, offers, onClose }))
}
