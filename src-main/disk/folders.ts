import { existsSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import envPaths from 'env-paths'

/** Where settings and the schema library are kept. It may not exist yet. */
export function userFolder(): string {
  const home = process.env.STEPBENCH_HOME
  return home ? resolve(home) : envPaths('stepbench', { suffix: '' }).data
}

/** The last part is the version of the layout, which is plain `.exp` files side by side. */
export function libraryFolder(): string {
  return join(userFolder(), 'schemas', 'v1')
}

/** Found by walking up, since this module lies at one depth in the sources and at another in the build. */
export function resourcesFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder)
  return join(folder, 'resources')
}

export function searchPathFolders(): string[] {
  const entries = process.env.STEPBENCH_SCHEMA_PATH?.split(delimiter) ?? []
  return entries.filter((entry) => entry !== '').map((entry) => resolve(entry))
}
