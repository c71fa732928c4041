import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { removeAbandonedWrites } from '../../disk/atomic-write'
import { realPath } from '../../disk/on-disk'
import { abandonedFiles, filesOfOtherRuns, ownedName, type OwnedFile } from '../../disk/owned-files'
import { fileError, systemCodeOf } from '../../disk/read-source'
import { userFolder } from '../../disk/folders'
import { parseJournal, type JournalContents } from './journal-format'

export interface Recovered extends JournalContents {
  journalPath: string
}

export function recoveryFolder(): string {
  return join(userFolder(), 'recovery')
}

export async function newRecoveryPath(extension: 'journal' | 'saving'): Promise<string> {
  const folder = recoveryFolder()
  await mkdir(folder, { recursive: true, mode: 0o700 })
  return join(folder, ownedName(extension))
}

/** Records the folder of a save, so that the next start can clear up if it never ends. */
export async function whileSaving(path: string, write: () => Promise<void>): Promise<void> {
  const note = await newRecoveryPath('saving').catch(() => null)
  if (note !== null) await writeFile(note, dirname(realPath(path))).catch(() => undefined)
  try {
    await write()
  } finally {
    if (note !== null) await rm(note, { force: true }).catch(() => undefined)
  }
}

export async function clearUpInterruptedSaves(): Promise<void> {
  for (const note of await abandonedFiles(recoveryFolder(), 'saving')) {
    await readFile(note, 'utf8').then(removeAbandonedWrites, () => undefined)
    await rm(note, { force: true }).catch(() => undefined)
  }
}

export function otherJournals(): Promise<OwnedFile[]> {
  return filesOfOtherRuns(recoveryFolder(), 'journal')
}

/** Makes a journal this process's. Null if it is gone or empty. One that cannot be read is refused, and kept. */
export async function claimJournal(path: string): Promise<Recovered | null> {
  let journalPath = path
  try {
    const claimed = await newRecoveryPath('journal')
    // Of two instances that start together, only one can rename it.
    await rename(path, claimed)
    journalPath = claimed
    const contents = parseJournal(await readFile(journalPath))
    if (!contents) await rm(journalPath)
    return contents && { ...contents, journalPath }
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return null
    const { code, message } = fileError(journalPath, error)
    throw new UserError(code, `Unsaved edits could not be restored from ${message}`)
  }
}
