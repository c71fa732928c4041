import { isPartsTable, type partsRequests } from '@shared/protocol/parts'
import type { Request } from '@shared/protocol/requests'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Workspace } from '../workspace'
import { askParts } from './ask-parts'
import { exportTable, exportTarget } from './exports'
import { readyDocument, type HandlersOf } from './handlers'
import { roleFor } from './routes'

/** The parts tables are made where the scene is, by these tasks. */
const FOR_PARTS = {
  getTablePage: 'partsPage',
  getTableCells: 'partsCells',
  getTableFilters: 'partsFilters',
  findTableRow: 'partsRow',
} as const

type TableRequest = keyof typeof FOR_PARTS

export function partsHandlers(workspace: Workspace): HandlersOf<keyof typeof partsRequests | TableRequest> {
  const ofTable =
    <Name extends TableRequest>(name: Name) =>
    async (request: Request<TableRequest>): Promise<TaskResult<Name>> => {
      const document = await readyDocument(workspace, request)
      if (isPartsTable(request.query.source))
        return (await askParts(workspace, document, FOR_PARTS[name], request as never)) as TaskResult<Name>
      return document.engine.run(roleFor(name, request), name, request as TaskParameters<Name>)
    }
  return {
    getPartsTotals({ documentId }) {
      const document = workspace.document(documentId)
      return document.drawing.scene && askParts(workspace, document, 'partsTotals', undefined)
    },
    getPartSheet({ documentId, instance }) {
      const document = workspace.document(documentId)
      return document.drawing.scene && askParts(workspace, document, 'partSheet', instance)
    },
    getPartMaterials: async (request) =>
      askParts(workspace, await readyDocument(workspace, request), 'partMaterials', undefined),
    async exportParts(request) {
      const document = await readyDocument(workspace, request)
      const path = await exportTarget(workspace, request.path)
      return exportTable(document, { ...request, path }, (order) => askParts(workspace, document, 'encodeParts', order))
    },
    chooseDensities({ documentId, densities }) {
      const document = workspace.document(documentId)
      const written = workspace.choices.update(document, { densities })
      document.changed('model')
      return written
    },
    getTablePage: ofTable('getTablePage'),
    getTableCells: ofTable('getTableCells'),
    getTableFilters: ofTable('getTableFilters'),
    findTableRow: ofTable('findTableRow'),
  }
}
