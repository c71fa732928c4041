import { counted } from '@shared/common/wording'
import { PIPING_LISTS } from '@shared/protocol/piping-lists'
import { PMI_TABLE, type TableFormat } from '@shared/protocol/tables'
import { h } from 'vue'
import type { Command } from '../commands/command'
import NamePick from '../dialogs/NamePick.vue'
import ConventionsDialog from '../piping/ConventionsDialog.vue'
import { mayHavePiping } from '../piping/may-have-piping'
import { useDialogs } from '../state/dialogs'
import { endingsOf, useExports } from '../state/exports'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { showIfOffered, showTable, showTypeTable } from './show-table'
import { tableStateOf } from './table-state'
import TolerancesDialog from './TolerancesDialog.vue'

export function useTableCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const exports = useExports()
  const notices = useNotices()

  async function exportTable(doc: OpenDocument, format: TableFormat): Promise<void> {
    await doc.text.flush()
    const state = tableStateOf(doc)
    const query = state.queryAmong(await doc.api.listTables({ documentId: doc.id, chosen: state.source.value }))
    if (!query) {
      notices.show('info', 'The file has nothing to list in a table.')
      return
    }
    const suffix = `-${shortFileName(query.source)}`
    const endings = endingsOf(`.${format}`, ['.csv', '.xlsx'])
    await exports.write(doc, { subject: 'the table', suffix, endings }, async (path, warn) => {
      const { rows, notes } = await doc.api.exportTable({ documentId: doc.id, query, path, format })
      notes.forEach(warn)
      return counted(rows, 'row')
    })
  }

  async function pickEntity(doc: OpenDocument): Promise<void> {
    const tables = await doc.api.listEntityTables({ documentId: doc.id })
    const picks = tables.map(({ source, title, count }) => ({
      label: title,
      detail: counted(count, 'instance'),
      icon: 'symbol-class',
      run: () => showTable(doc, source),
    }))
    await dialogs.pick((onClose) =>
      h(NamePick, {
        title: 'List the instances of an entity',
        placeholder: 'The entity to list in a table',
        none: 'The file has no instance of an entity with such a name.',
        picks,
        onClose,
      }),
    )
  }

  const hasData = (doc?: OpenDocument): boolean => !!doc?.browsable && doc.state.language === 'part21'

  return (doc) => [
    {
      id: 'table.entity',
      title: 'Table: List the instances of an entity…',
      enabled: hasData(doc),
      run: () => doc && pickEntity(doc),
    },
    {
      id: 'table.type',
      title: 'Table: List all instances of this type',
      enabled: hasData(doc) && doc?.selection.instance !== null,
      run: () => doc && showTypeTable(doc, doc.selection.instance),
    },
    {
      id: 'table.pmi',
      title: 'Table: List the semantic PMI (dimensions, tolerances and datums)',
      enabled: hasData(doc),
      run: () =>
        doc &&
        showIfOffered(
          doc,
          PMI_TABLE,
          'The file has no semantic PMI: no dimension, geometric tolerance or datum as data.',
        ),
    },
    ...Object.entries({ materials: 'Bill of materials (take-off)', ...PIPING_LISTS }).map(([source, title]) => ({
      id: `piping.list.${source}`,
      title: `Piping list: ${title}`,
      enabled: mayHavePiping(doc),
      run: () => doc && showIfOffered(doc, source, 'The file has no piping.'),
    })),
    ...(['csv', 'xlsx'] as const).map((format) => ({
      id: `table.${format}`,
      title: `Table: Export the table as ${format.toUpperCase()}…`,
      enabled: hasData(doc),
      run: () => doc && exportTable(doc, format),
    })),
    {
      id: 'piping.conventions',
      title: 'Piping: Set property names, densities and a schedule…',
      run: async () => {
        const names = doc && hasData(doc) ? await doc.api.getPipingPropertyNames({ documentId: doc.id }) : []
        await dialogs.show((onClose) => h(ConventionsDialog, { names, onClose }))
      },
    },
    {
      id: 'piping.tolerances',
      title: 'Piping: Set tolerances…',
      run: () => dialogs.show((onClose) => h(TolerancesDialog, { onClose })),
    },
  ]
}

/** `cartesian_point` for `type:cartesian_point`. A complex type can have a very long name. */
function shortFileName(source: string): string {
  const words = source.slice(source.indexOf(':') + 1).match(/\w+/g) ?? ['table']
  return words.join('-').slice(0, 60)
}
