import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { FirstFiles } from '../workspace/first-files'

const SAMPLE_SWITCH = '--sample'

/** What the launcher gives Electron after the app's folder. */
export function argumentsFor({ paths, sample }: FirstFiles): string[] {
  return [...(sample ? [SAMPLE_SWITCH] : []), '--', ...paths.map((path) => resolve(path))]
}

/** The launcher puts the files after `--`. The system puts them after the executable, switches and, unpackaged, the app. */
export function filesNamedIn(argv: readonly string[], isPackaged: boolean): FirstFiles {
  const divider = argv.indexOf('--')
  const leading = divider < 0 ? argv : argv.slice(0, divider)
  const words =
    divider < 0 ? argv.filter((word) => !word.startsWith('-')).slice(isPackaged ? 1 : 2) : argv.slice(divider + 1)
  return { paths: words.map(pathFrom), sample: leading.includes(SAMPLE_SWITCH) }
}

/** A file manager on Linux may pass a URL. */
function pathFrom(word: string): string {
  try {
    return word.startsWith('file://') ? fileURLToPath(word) : resolve(word)
  } catch {
    // It names another machine, and will be reported as a missing file.
    return word
  }
}
