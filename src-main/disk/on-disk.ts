import { realpathSync, statSync, type Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { sep } from 'node:path'
import { libraryFolder, resourcesFolder } from './folders'

/** Samples and library schemas are not the user's to overwrite. */
export function isProvided(path: string): boolean {
  return [resourcesFolder(), libraryFolder()].some((folder) => path.startsWith(folder + sep))
}

/** Changes when the file does. Null when there is no file. */
export async function stampOf(path: string | null): Promise<string | null> {
  const stats = path === null ? null : await stat(path).catch(() => null)
  return stats && stampFrom(stats)
}

export function stampNow(path: string): string | null {
  const stats = statsOf(path)
  return stats && stampFrom(stats)
}

/** Null for a file that is missing or cannot be reached. */
export function statsOf(path: string): Stats | null {
  try {
    return statSync(path)
  } catch {
    return null
  }
}

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false
export const sizeOf = (path: string): number => statsOf(path)?.size ?? 0

/** Some programs put the time of modification back, but none can do that to the time of change. */
function stampFrom({ size, mtimeMs, ctimeMs }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs}`
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}
