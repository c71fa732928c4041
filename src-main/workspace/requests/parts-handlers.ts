import type { partsRequests } from '@shared/protocol/parts'
import type { Workspace } from '../workspace'
import type { HandlersOf } from './handlers'

export function partsHandlers(workspace: Workspace): HandlersOf<keyof typeof partsRequests> {
  void workspace
  return {}
}
