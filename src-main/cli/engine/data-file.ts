import { UserError } from '@shared/common/user-error'
import type { Container } from '@shared/part21/archives/container'
import { UTF_8 } from '@shared/part21/encodings/encoding'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { fileError, readSource } from '../../disk/read-source'
import type { DataOptions } from '../options'
import type { ProgressSteps } from '../output/progress'

export function readDataFile(path: string, options: DataOptions, progress?: ProgressSteps): ExchangeFile {
  return readStoredFile(path, options, progress).file
}

/** Also returns the container, for writing the file back in the same form. */
export function readStoredFile(
  path: string,
  { encoding }: DataOptions,
  progress?: ProgressSteps,
): { file: ExchangeFile; container: Container } {
  const onProgress = progress?.step(`Reading ${path}`)
  const { bytes, language, container } = readSource(path, { allowPipe: true })
  if (language === 'express') {
    throw new UserError('not-data', `${path}: This is an EXPRESS schema, not a data file. Try "stepbench check".`)
  }
  try {
    return { file: readExchangeFile(bytes, { encoding: container.utf16 ? UTF_8 : encoding, onProgress }), container }
  } catch (error) {
    throw error instanceof UserError && error.code === 'too-large' ? fileError(path, error) : error
  }
}
