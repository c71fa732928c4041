import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve, sep } from 'node:path'
import { UserError } from '@shared/common/user-error'
import type { FolderEntry, FolderListing } from '@shared/protocol/workspace'
import { fileError, systemCodeOf } from './read-source'

const byName = new Intl.Collator('en', { numeric: true })

/** A path as a user types it: relative to the working folder, or starting with `~`. */
export function absolutePath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[\\/])/, homedir))
}

/** For the in-app file dialog: folders first, without hidden entries. */
export async function listFolder(typed: string): Promise<FolderListing> {
  const path = absolutePath(typed)
  const names = await readdir(path).catch((error: unknown) => {
    const isMissing = ['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error))
    throw fileError(path, isMissing ? new UserError('missing-folder', 'There is no such folder.') : error)
  })
  const visible = names.filter((name) => !name.startsWith('.'))
  const entries = (await Promise.all(visible.map((name) => entryAt(name, join(path, name))))).flat()
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name))
  return {
    path,
    parent: dirname(path) === path ? null : dirname(path),
    separator: sep,
    entries,
    places: await places(),
  }
}

/** Nothing for a broken link, a device or a socket. */
async function entryAt(name: string, path: string): Promise<FolderEntry[]> {
  const stats = await stat(path).catch(() => null)
  if (!stats || !(stats.isFile() || stats.isDirectory())) return []
  return [{ name, path, isFolder: stats.isDirectory(), size: stats.size, modified: stats.mtimeMs }]
}

async function places(): Promise<FolderListing['places']> {
  const roots =
    process.platform === 'win32'
      ? Array.from('CDEFGHIJKLMNOPQRSTUVWXYZ', (drive) => [`${drive}:`, `${drive}:\\`])
      : [['Computer', '/']]
  const candidates = [
    ['Home', homedir()],
    ...['Desktop', 'Documents', 'Downloads'].map((name) => [name, join(homedir(), name)]),
    ['Working folder', process.cwd()],
    ...roots,
  ]
  const found = (await Promise.all(candidates.map(([name, path]) => entryAt(name, path)))).flat()
  return found
    .filter(({ path }, index) => found.findIndex((other) => other.path === path) === index)
    .map(({ name, path }) => ({ name, path }))
}
