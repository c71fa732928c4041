import type { ExchangeFile } from '../../part21/exchange-file'
import { loadLibrariesFor } from '../libraries'
import { DataFault } from '../../model/fault'
import type { Folder } from './other-files'
import { anchorReferences, documentReferences } from './references'

/**
 * To be awaited before a file is meshed together with those that it refers to. The folder keeps what this reads.
 * Gives the folder's paths of them all.
 */
export async function loadLibrariesForAll(root: ExchangeFile, folder: Folder | undefined): Promise<string[]> {
  const files = new Map([[folder?.rootPath ?? '', root]])
  for (const [from, file] of files) {
    await loadLibrariesFor(file)
    if (!folder) return []
    const references = [
      ...documentReferences(file).map(({ reference }) => reference),
      ...[...anchorReferences(file).values()].flat(),
    ]
    for (const name of new Set(references.flatMap(({ names }) => names))) {
      try {
        const other = folder.open(name, from)
        if (!files.has(other.path)) files.set(other.path, other.file)
      } catch (error) {
        // Drawing meets the same fault, and reports it at the reference.
        if (!(error instanceof DataFault)) throw error
      }
    }
  }
  return [...files.keys()]
}
