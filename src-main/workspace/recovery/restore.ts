import type { Workspace } from '../workspace'
import { claimJournals, clearUpInterruptedSaves } from './recovery-folder'

/** Opens a tab for each document that an earlier run left unsaved. Hosts call it before they open any file. */
export async function restoreUnsaved(workspace: Workspace): Promise<void> {
  await clearUpInterruptedSaves()
  for (const recovered of await claimJournals((message) => workspace.reportError(message))) {
    const { header } = recovered
    // Two instances may each have edited the file. A file has one tab, so the second comes back as a copy.
    const isTaken = header.path !== null && workspace.documentAt(header.path) !== undefined
    const copy = { ...header, path: null, stamp: null, name: `Copy of ${header.name}` }
    workspace.add(isTaken ? { ...recovered, header: copy } : recovered)
  }
}
