import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { removeAbandonedWrites } from '../disk/atomic-write'
import { realPath } from '../disk/on-disk'
import { abandonedFiles, ownedName } from '../disk/owned-files'
import { fileError, systemCodeOf } from '../disk/read-source'
import { userFolder } from '../schemas/folders'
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

/** Leaves word of where a save is going, so that the next start can clear up if it never ends. */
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

/** The journals of processes that have ended. One that cannot be read is reported, and left where it is. */
export async function claimJournals(reportError: (message: string) => void): Promise<Recovered[]> {
  const recovered: Recovered[] = []
  for (const abandoned of await abandonedFiles(recoveryFolder(), 'journal')) {
    let journalPath = abandoned
    try {
      const claimed = await newRecoveryPath('journal')
      // Of two instances that start together, only one can rename it.
      await rename(abandoned, claimed)
      journalPath = claimed
      const contents = parseJournal(await readFile(journalPath))
      if (contents) recovered.push({ ...contents, journalPath })
      else await rm(journalPath)
    } catch (error) {
      if (systemCodeOf(error) === 'ENOENT') continue
      reportError(`Unsaved edits could not be restored from ${fileError(journalPath, error).message}`)
    }
  }
  return recovered
}
