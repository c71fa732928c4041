import { randomBytes } from 'node:crypto'
import { readdir, stat } from 'node:fs/promises'
import { uptime } from 'node:os'
import { join } from 'node:path'
import { systemCodeOf } from './read-source'

/** Tells this process from an earlier one that had the same id. */
const RUN = randomBytes(6).toString('hex')
const OWNED_NAME = /^\.?stepbench-(\d+)-([0-9a-f]{12})-\d+\.(\w+)$/

let count = 0

/** A new file name that says which process it belongs to, so that another can tell when it has been left behind. */
export function ownedName(extension: string): string {
  return `stepbench-${process.pid}-${RUN}-${++count}.${extension}`
}

export interface OwnedFile {
  path: string
  /** The id of the process that wrote it, if that id is in use. It may have gone to another program since. */
  owner: number | null
}

/** The paths of the files whose processes have ended, oldest first. */
export async function abandonedFiles(folder: string, extension: string): Promise<string[]> {
  return (await filesOfOtherRuns(folder, extension)).filter(({ owner }) => owner === null).map(({ path }) => path)
}

/** Oldest first. */
export async function filesOfOtherRuns(folder: string, extension: string): Promise<OwnedFile[]> {
  const booted = Date.now() - uptime() * 1000
  const files: (OwnedFile & { written: number })[] = []
  for (const name of await readdir(folder).catch(() => [])) {
    const [, pid, run, kind] = OWNED_NAME.exec(name) ?? []
    if (kind !== extension || run === RUN) continue
    const path = join(folder, name)
    const stats = await stat(path).catch(() => null)
    if (!stats) continue
    const owner = stats.ctimeMs >= booted && isAnotherProcess(Number(pid)) ? Number(pid) : null
    files.push({ path, owner, written: stats.mtimeMs })
  }
  return files.sort((a, b) => a.written - b.written)
}

function isAnotherProcess(pid: number): boolean {
  try {
    // Signal 0 only asks whether it exists.
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return systemCodeOf(error) === 'EPERM'
  }
}
