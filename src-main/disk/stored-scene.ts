import { dirname, resolve } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { buildScene, type BuiltScene, type SceneOptions } from '@shared/geometry/build-scene'
import { loadLibrariesForAll } from '@shared/geometry/scene/referenced-files'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import { folderTreeOf } from './folder-tree'
import { isFolder, realPath } from './on-disk'

interface StoredScene {
  /** The files that it is made from: the one given, and those that it refers to. */
  paths: string[]
  build: (options: Omit<SceneOptions, 'folder' | 'unitOf'>) => BuiltScene
}

/** Reads all that the shapes of a file need. A file with no `path` cannot refer to others. */
export async function prepareScene(
  file: ExchangeFile,
  path: string | null,
  { allowedFolders, unit }: { allowedFolders?: readonly string[]; unit?: LengthUnitName },
): Promise<StoredScene> {
  const folder = folderTreeOf(path, allowedFolders)
  const parts = await loadLibrariesForAll(file, folder)
  return {
    paths: path === null ? [] : [path, ...parts.map((part) => resolve(dirname(realPath(path)), part))],
    build: (options) => buildScene(file, { ...options, folder, unitOf: (each) => unitOverrideFor(each, unit) }),
  }
}

/** `option` is the name by which the user gave them. */
export function refuseMissingFolders(folders: readonly string[], option: string): void {
  const missing = folders.find((folder) => !isFolder(folder))
  if (missing !== undefined) throw new UserError('usage', `${option} ${missing}: There is no such folder.`)
}
