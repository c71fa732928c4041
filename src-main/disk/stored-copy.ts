import { basename, dirname, resolve } from 'node:path'
import type { OnProgress } from '@shared/common/progress'
import { counted } from '@shared/common/wording'
import { pack, type Container } from '@shared/part21/archives/container'
import { directoryOf } from '@shared/part21/archives/zip'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { anonymize } from '@shared/views/passing-on/anonymize'
import { zipSync } from 'fflate'
import { containerFor } from './atomic-write'
import { refuseInputAsOutput, refuseReplacing } from './replacing'
import { prepareScene } from './stored-scene'

export interface CopyOrder {
  output: string
  /** The name and the container of the file that it is made from. */
  source: string
  container: Container
}

/** Compressed as its source is, but in an archive of its own: the source's other entries and names are not passed on. */
export function storedCopy(text: Uint8Array, { output, source, container }: CopyOrder): Uint8Array {
  const { archive, utf16 } = containerFor(output, source, container)
  if (archive?.kind !== 'zip') return pack(text, { archive, utf16 })
  const ending = /\.ifc$/i.test(archive.entry) ? '.ifc' : '.stp'
  return zipSync({ [basename(output).replace(/\..*$/, '') + ending]: pack(text, { archive: null, utf16 }) })
}

/** The files that the source refers to are inputs too. */
export async function refuseLosses(file: ExchangeFile, source: string, output: string): Promise<void> {
  const { paths } = await prepareScene(file, source, {})
  await refuseInputAsOutput(output, paths)
  await refuseReplacing(output, 'part21')
}

/** Of a file that has a place and a container. */
export function anonymizeStored(
  file: ExchangeFile,
  path: string | null,
  { archive }: Container,
  onProgress?: OnProgress,
): ReturnType<typeof anonymize> {
  const copy = anonymize(file, { folder: path === null ? undefined : dirname(resolve(path)), onProgress })
  const entries = archive?.kind === 'zip' ? directoryOf(archive.original).entries : []
  const others = entries.filter(({ name }) => !name.endsWith('/')).length - 1
  if (others > 0) copy.notes.push(`The copy leaves out ${counted(others, 'other file')} of the archive.`)
  return copy
}
