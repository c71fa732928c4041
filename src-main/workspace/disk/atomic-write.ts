import { constants, type Stats } from 'node:fs'
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { abandonedFiles, ownedName } from './owned-files'
import { fileError, systemCodeOf } from './read-source'

/** Whatever goes wrong, the file holds either all of its old bytes or all of the new. A link is written through. */
export async function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const temporary = join(dirname(target), `.${ownedName('tmp')}`)
  await removeAbandonedWrites(dirname(target))
  try {
    await writeNew(temporary, bytes, await replaceable(target))
    await rename(temporary, target)
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined)
    const noFolder = ['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error))
    throw fileError(path, noFolder ? new UserError('missing-folder', 'Its folder does not exist.') : error)
  }
}

/** Removes the temporary files of writers that were killed. */
export async function removeAbandonedWrites(folder: string): Promise<void> {
  for (const path of await abandonedFiles(folder, 'tmp')) await rm(path, { force: true }).catch(() => undefined)
}

/** Renaming would replace even a read-only file or a device, so those are refused here. Null for a new file. */
async function replaceable(path: string): Promise<Stats | null> {
  const stats = await stat(path).catch(() => null)
  if (!stats) return null
  if (!stats.isFile()) throw new UserError('not-a-file', 'It is a folder or a device, not a file.')
  if ((stats.mode & 0o222) === 0) throw new UserError('no-permission', 'The file is read-only.')
  await access(path, constants.W_OK)
  return stats
}

async function writeNew(path: string, bytes: Uint8Array, like: Stats | null): Promise<void> {
  const handle = await open(path, 'wx', like?.mode)
  try {
    await handle.writeFile(bytes)
    if (like) {
      // Not every user or file system may set these.
      await handle.chown(like.uid, like.gid).catch(() => undefined)
      await handle.chmod(like.mode).catch(() => undefined)
    }
    await handle.sync()
  } finally {
    await handle.close()
  }
}
