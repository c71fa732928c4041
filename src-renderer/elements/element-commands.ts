import { counted } from '@shared/common/wording'
import { ALL_ELEMENTS, elementTable } from '@shared/protocol/element-data'
import { h } from 'vue'
import type { Command } from '../commands/command'
import NamePick from '../dialogs/NamePick.vue'
import { useDialogs } from '../state/dialogs'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { showTable } from '../table/show-table'

export function useElementCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const notices = useNotices()

  async function listAll(doc: OpenDocument): Promise<void> {
    const tables = await doc.api.listElementTables({ documentId: doc.id })
    if (tables.some(({ source }) => source === elementTable('IfcElement'))) showTable(doc, ALL_ELEMENTS)
    else notices.show('info', 'The file has no IFC elements.')
  }

  async function pickEntity(doc: OpenDocument): Promise<void> {
    const tables = await doc.api.listElementTables({ documentId: doc.id })
    const picks = tables.map(({ source, title, count }) => ({
      ...{ label: title, detail: counted(count, 'element'), icon: 'symbol-class' },
      run: () => showTable(doc, source),
    }))
    const words = {
      title: 'List the elements of an entity',
      placeholder: 'The entity whose properties to list and edit',
      none: 'The file has no IFC element of an entity with such a name.',
    }
    await dialogs.pick((onClose) => h(NamePick, { ...words, picks, onClose }))
  }

  return (doc) => {
    const enabled = !!doc?.browsable && doc.state.language === 'part21'
    return [
      {
        id: 'table.elements',
        title: 'Table: Edit the properties of all IFC elements',
        enabled,
        run: () => doc && listAll(doc),
      },
      {
        id: 'table.elementsOf',
        title: 'Table: Edit the properties of an IFC entity’s elements…',
        enabled,
        run: () => doc && pickEntity(doc),
      },
    ]
  }
}
