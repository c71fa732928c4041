import type { Responses } from '@shared/protocol/api'
import type { Request, RequestName } from '@shared/protocol/requests'
import type { TaskName, TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Role } from '../document/engine'

type NamesakeTask = RequestName & TaskName

/** The requests that a worker's task of the same name can answer. They need no handler in api.ts. */
export type RoutedName = {
  [Name in NamesakeTask]: TaskResult<Name> extends Responses[Name] ? TakesRequest<Name> : never
}[NamesakeTask]

type TakesRequest<Name extends NamesakeTask> =
  TaskParameters<Name> extends undefined ? Name : Request<Name> extends TaskParameters<Name> ? Name : never

/** Any other has the role `model`. */
const ROUTES: Partial<Record<RoutedName, Role>> = {
  getPipingSheet: 'piping',
  getIsometric: 'piping',
  getEncoding: 'piping',
  getPipingPropertyNames: 'piping',
  previewInferred: 'piping',
  // It compares its findings with the file's, which this session has.
  extract: 'validation',
  // Drawing reads the piping too.
  getPipingMap: 'geometry',
  tracePiping: 'geometry',
  listTables: 'piping',
  getTablePage: 'piping',
  getTableCells: 'piping',
  getTableFilters: 'piping',
  findTableRow: 'piping',
  // With an engine of its own, which neither waits for a check nor disturbs what the check has kept.
  getRules: 'explanation',
  explainRule: 'explanation',
  getBackground: 'explanation',
  checkForm: 'explanation',
  getRequirementRows: 'explanation',
  getFailingInstances: 'explanation',
  getRequirementColours: 'explanation',
  checkQuery: 'query',
  completeQuery: 'query',
  getQueryExamples: 'query',
  getDiagram: 'diagram',
  getDiagramNames: 'diagram',
  getDiagramFocus: 'diagram',
  getEntitiesBehind: 'diagram',
  findNameToRename: 'express',
  getSchemaHover: 'express',
  getSchemaSignature: 'express',
  getSchemaDefinitions: 'express',
  getSchemaReferences: 'express',
  getSchemaHighlights: 'express',
  getSchemaCompletions: 'express',
  getSchemaSymbols: 'express',
  getSchemaFolds: 'express',
  prepareSchemaRename: 'express',
  getLongForm: 'express',
  getSchemaRows: 'express',
  revealInSchema: 'express',
  getDeclarationPage: 'express',
}

/** The piping tree is asked for by the same requests as the others. */
export function roleFor(name: RoutedName, request: object): Role {
  return 'tree' in request && request.tree === 'piping' ? 'piping' : (ROUTES[name] ?? 'model')
}
