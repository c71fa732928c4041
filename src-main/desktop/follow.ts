import { isDeepStrictEqual } from 'node:util'
import type { WorkspaceState } from '@shared/protocol/workspace'
import type { Workspace } from '../workspace/workspace'

/** Calls `apply` with a part of the state, now and whenever that part changes. Returns a function that stops it. */
export function follow<Part>(
  workspace: Workspace,
  partOf: (state: WorkspaceState) => Part,
  apply: (part: Part) => void,
): () => void {
  let part = partOf(workspace.state)
  apply(part)
  return workspace.onEvent(({ type }) => {
    if (type !== 'workspace' && type !== 'document') return
    const before = part
    part = partOf(workspace.state)
    if (!isDeepStrictEqual(part, before)) apply(part)
  })
}
