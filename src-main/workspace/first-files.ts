import { restoreUnsaved } from './recovery/restore'
import { listSamples } from './samples'
import type { Workspace } from './workspace'

/** What a host is asked to show when it starts. */
export interface FirstFiles {
  paths: readonly string[]
  /** Whether to show the sample when there is nothing else. */
  sample?: boolean
}

/**
 * Opens what was left unsaved, and then the named files or else the last run's tabs. Never both, since the tabs of
 * someone who opens one file at a time would pile up. Gives the failures among the named files.
 */
export async function openFirstFiles(workspace: Workspace, { paths, sample }: FirstFiles): Promise<string[]> {
  await restoreUnsaved(workspace)
  const failures = await workspace.show(paths)
  if (failures.length === paths.length) await workspace.tabs.reopen()
  if (sample && paths.length === 0 && workspace.state.documents.length === 0)
    await workspace.show([listSamples()[0].path])
  workspace.tabs.startKeeping()
  return failures
}
