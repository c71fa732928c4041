import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { listed } from '@shared/common/wording'
import type { DocumentState } from '@shared/protocol/workspace'
import { restoreUnsaved } from './restore'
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
  if (failures.length === paths.length) await reopenTabs(workspace)
  if (sample && paths.length === 0 && workspace.state.documents.length === 0)
    await workspace.show([workspace.samples[0].path])
  workspace.keepsTabs = true
  workspace.storeTabs()
  return failures
}

/** Opens the files that were open when the app last ended. Those that have gone are only mentioned. */
async function reopenTabs(workspace: Workspace): Promise<void> {
  const { tabs, front } = workspace.layout.value
  const gone: string[] = []
  for (const path of tabs) {
    const opened = workspace.documentAt(path) ?? (await openIfThere(workspace, path))
    if (!opened) gone.push(basename(path))
    else if (path === front) workspace.bringToFront(opened.id)
  }
  if (gone.length === 0) return
  const verb = gone.length === 1 ? 'was open last time, but is' : 'were open last time, but are'
  workspace.notify({ severity: 'info', message: `${listed(gone, 'and')} ${verb} no longer there.` })
}

/** Looks first, so that a file on a drive that is unplugged stays among the recent ones. */
async function openIfThere(workspace: Workspace, path: string): Promise<DocumentState | null> {
  const stats = await stat(path).catch(() => null)
  return stats?.isFile() ? workspace.openFile(path).catch(() => null) : null
}
