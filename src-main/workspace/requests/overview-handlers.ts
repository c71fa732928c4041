import type { overviewRequests } from '@shared/protocol/overview'
import type { Workspace } from '../workspace'
import type { HandlersOf } from './handlers'

export function overviewHandlers(workspace: Workspace): HandlersOf<keyof typeof overviewRequests> {
  void workspace
  return {}
}
