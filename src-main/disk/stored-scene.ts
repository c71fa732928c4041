import { dirname, resolve } from 'node:path'
import type { ShapeBuilder } from '@shared/audit/auditor'
import { UserError } from '@shared/common/user-error'
import { buildScene, type SceneOptions } from '@shared/geometry/build-scene'
import { drawFile, type DrawnFile } from '@shared/geometry/probe/drawn-file'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import { loadLibrariesForAll } from '@shared/geometry/scene/referenced-files'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import { folderTreeOf } from './folder-tree'
import { isFolder, realPath } from './on-disk'

interface StoredScene {
  /** The files that it is made from: the one given, and those that it refers to. */
  paths: string[]
  build: (options: Omit<SceneOptions, 'folder' | 'unitOf'>) => DrawnFile
  /** For the versions that fixes make of the file. */
  inspect: ShapeBuilder
}

interface SceneSetup {
  allowedFolders?: readonly string[]
  unit?: LengthUnitName
  meshes?: MeshStore
}

/** Reads all that the shapes of a file need. A file with no `path` cannot refer to others. */
export async function prepareScene(
  file: ExchangeFile,
  path: string | null,
  { allowedFolders, unit, meshes = new MeshStore() }: SceneSetup,
): Promise<StoredScene> {
  const folder = folderTreeOf(path, allowedFolders)
  const parts = await loadLibrariesForAll(file, folder)
  const setup = { folder, unitOf: (each: ExchangeFile) => unitOverrideFor(each, unit) }
  return {
    paths: path === null ? [] : [path, ...parts.map((part) => resolve(dirname(realPath(path)), part))],
    build: (options) => drawFile(file, { ...options, ...setup }),
    inspect: (version, onProgress) => buildScene(version, { ...setup, inspect: true, meshes, onProgress }),
  }
}

/** `option` is the name by which the user gave them. */
export function refuseMissingFolders(folders: readonly string[], option: string): void {
  const missing = folders.find((folder) => !isFolder(folder))
  if (missing !== undefined) throw new UserError('usage', `${option} ${missing}: There is no such folder.`)
}
