import { extname } from 'node:path'
import type { Container } from '@shared/part21/archives/container'

const UNCOMPRESSED_NAME = /\.(stp|step|p21|ifc|exp)$/i

/** A compressed file stays so, unless it is written under a name that says otherwise. */
export function containerFor(newPath: string, oldPath: string, container: Container): Container {
  const dropsArchive = UNCOMPRESSED_NAME.test(newPath) && extname(newPath) !== extname(oldPath)
  return dropsArchive ? { ...container, archive: null } : container
}
