import type { Change } from '@shared/edit/change'
import type { RequestName } from '@shared/protocol/requests'
import type { answers } from '../../workers/tasks/answers'
import type { TaskName, TaskResult } from '../../workers/tasks/all'

/** Each document has a thread for each role, so that no long job holds up another, or browsing. */
export type WorkerRole =
  'model' | 'piping' | 'validation' | 'geometry' | 'query' | 'explanation' | 'diagram' | 'comparison'

export type RoutedName = keyof typeof answers

/** The worker that answers each request. A request waits for whatever that worker is doing. */
export const ROUTES: Record<RoutedName, WorkerRole> = {
  getTreeRows: 'model',
  revealInTree: 'model',
  search: 'model',
  findInstances: 'model',
  inspect: 'model',
  getUsedBy: 'model',
  getNeighbours: 'model',
  instanceAt: 'model',
  getFileSummary: 'model',
  getPipingSheet: 'piping',
  getEncoding: 'piping',
  getValueForm: 'model',
  getListMembers: 'model',
  getCreatable: 'model',
  getEntityForm: 'model',
  getPipeForm: 'model',
  previewDeletion: 'model',
  // It compares its findings with the file's, which this worker has.
  extract: 'validation',
  // Drawing reads the piping too.
  getPipingMap: 'geometry',
  tracePiping: 'geometry',
  getOutline: 'model',
  getRuleSpellings: 'model',
  getDataHover: 'model',
  getDataDefinition: 'model',
  getDataReferences: 'model',
  getAttributeHints: 'model',
  getSignature: 'model',
  completeData: 'model',
  getRenameableId: 'model',
  listTables: 'piping',
  listEntityTables: 'model',
  findTypeTable: 'model',
  getTablePage: 'piping',
  getTableFilters: 'piping',
  findTableRow: 'piping',
  // With an engine of its own, which neither waits for a check nor disturbs what the check has kept.
  getRules: 'explanation',
  explainRule: 'explanation',
  checkForm: 'explanation',
}

/** The piping tree is asked for by the same requests as the others. */
export function roleFor(name: RoutedName, request: object): WorkerRole {
  return 'tree' in request && request.tree === 'piping' ? 'piping' : ROUTES[name]
}

type PlanningTask = { [Name in TaskName]: TaskResult<Name> extends Change ? Name : never }[TaskName]

export type ChangeRoute = readonly [WorkerRole, PlanningTask]

/** The requests that change a document, each with the task that is given the request and plans the change. */
export const CHANGES = {
  renameId: ['model', 'planIdRename'],
  applyForm: ['model', 'planForm'],
} satisfies Partial<Record<RequestName, ChangeRoute>>

export type ChangeName = keyof typeof CHANGES
