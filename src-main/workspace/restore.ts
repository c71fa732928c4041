import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { messageOf, UserError } from '@shared/common/user-error'
import type { DocumentState } from '@shared/protocol/workspace'
import { UNKNOWN_STAMP } from './document/document-file'
import type { Workspace } from './workspace'
import { parseJournal } from './recovery/journal-format'
import { claimJournal, clearUpInterruptedSaves, otherJournals } from './recovery/recovery-folder'

/** Opens a tab for each document that an earlier run left unsaved. Hosts call it before they open any file. */
export async function restoreUnsaved(workspace: Workspace): Promise<void> {
  await clearUpInterruptedSaves()
  for (const { path, owner } of await otherJournals()) {
    if (owner !== null) await offer(workspace, path, owner)
    else await restore(workspace, path).catch((error: unknown) => workspace.reportError(messageOf(error)))
  }
}

/** Restores a journal that was offered, whoever owns it. An owner that is still at work begins a new one. */
export async function restoreJournal(workspace: Workspace, name: string): Promise<DocumentState> {
  const journal = (await otherJournals()).find(({ path }) => basename(path) === name)
  const state = journal && (await restore(workspace, journal.path))
  if (!state) throw new UserError('no-journal', 'Those edits have since been saved, discarded or restored.')
  return state
}

async function restore(workspace: Workspace, path: string): Promise<DocumentState | null> {
  const recovered = await claimJournal(path)
  if (!recovered) return null
  const { header } = recovered
  const open = header.path === null ? undefined : workspace.documentAt(header.path)
  if (!open) return workspace.add(recovered)
  if (open.state.version === 0 && !open.state.restored && open.state.conflict === null) {
    await workspace.closeDocument(open)
    return workspace.add(recovered)
  }
  // Two instances may each have edited the file. A file has one tab, so the second comes back as a copy.
  const copy = { ...header, path: null, stamp: UNKNOWN_STAMP, name: `Copy of ${header.name}` }
  return workspace.add({ ...recovered, header: copy })
}

/** Process ids are used again, so only the user can tell whether the owner is another Stepbench. */
async function offer(workspace: Workspace, path: string, owner: number): Promise<void> {
  const contents = await readFile(path)
    .then(parseJournal)
    .catch(() => undefined)
  if (contents === null) return
  workspace.notify({
    severity: 'warning',
    message:
      `Unsaved edits ${contents ? `to ${contents.header.name}` : `in ${path}`} belong to process ${owner}, which is ` +
      'still running. If that is another Stepbench, they are open there. If not, restore them here.',
    journal: basename(path),
  })
}
