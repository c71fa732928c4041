import { counted } from '@shared/common/wording'
import type { TableFormat } from '@shared/protocol/tables'
import { h } from 'vue'
import type { Command } from '../commands/command'
import { useDialogs } from '../state/dialogs'
import { useExports } from '../state/exports'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { tableStateOf } from './table-state'
import TolerancesDialog from './TolerancesDialog.vue'

export function useTableCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const exports = useExports()
  const notices = useNotices()

  async function exportTable(doc: OpenDocument, format: TableFormat): Promise<void> {
    await doc.text.flush()
    const query = tableStateOf(doc).queryAmong(await doc.api.listTables({ documentId: doc.id }))
    if (!query) {
      notices.show('info', 'The file has nothing to list in a table.')
      return
    }
    await exports.write(doc, `-${query.source}.${format}`, async (path) => {
      const { rows } = await doc.api.exportTable({ documentId: doc.id, query, path, format })
      return counted(rows, 'row')
    })
  }

  return (doc) => [
    ...(['csv', 'xlsx'] as const).map((format) => ({
      id: `table.${format}`,
      title: `Table: Export the table as ${format.toUpperCase()}…`,
      enabled: !!doc?.browsable && doc.state.language === 'part21',
      run: () => doc && exportTable(doc, format),
    })),
    {
      id: 'piping.tolerances',
      title: 'Piping: Set tolerances…',
      run: () => dialogs.show((onClose) => h(TolerancesDialog, { onClose })),
    },
  ]
}
