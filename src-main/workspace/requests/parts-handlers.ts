import { isPartsTable, type partsRequests } from '@shared/protocol/parts'
import type { Request } from '@shared/protocol/requests'
import { writeAtomically } from '../../disk/atomic-write'
import type { CopyOrder } from '../../disk/stored-copy'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Document } from '../document/document'
import type { Workspace } from '../workspace'
import { askParts } from './ask-parts'
import { exportTarget } from './exports'
import { readyDocument, runCancellable, type HandlersOf } from './handlers'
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
  const copyOrderFor = async ({ name, file }: Document, path: string | null): Promise<CopyOrder | null> =>
    path === null
      ? null
      : { output: await exportTarget(workspace, path, 'part21'), source: name, container: file.container }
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
    listProducts: async (request) =>
      (await readyDocument(workspace, request)).engine.run('model', 'listProducts', request),
    async extractPart({ product, path, ...request }) {
      const document = await readyDocument(workspace, request)
      const copy = await copyOrderFor(document, path)
      return written(copy, await runCancellable(document, 'validation', 'extractedPart', { product, copy }))
    },
    async anonymize({ path, ...request }) {
      const document = await readyDocument(workspace, request)
      const copy = await copyOrderFor(document, path)
      const order = { copy, source: document.path, container: document.file.container }
      return written(copy, await runCancellable(document, 'piping', 'anonymousCopy', order))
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

async function written<Result>(
  copy: CopyOrder | null,
  { result, bytes }: { result: Result; bytes: Uint8Array | null },
): Promise<Result> {
  if (copy && bytes) await writeAtomically(copy.output, bytes)
  return result
}
