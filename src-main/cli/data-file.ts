import { UserError } from '@shared/common/user-error'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { readSource } from '../workspace/read-source'
import type { DataOptions } from './options'
import type { ProgressSteps } from './progress'

export function readDataFile(path: string, { encoding }: DataOptions, progress?: ProgressSteps): ExchangeFile {
  const onProgress = progress?.step(`Reading ${path}`)
  const { bytes, language } = readSource(path, { allowPipe: true })
  if (language === 'express') {
    throw new UserError('not-data', `${path}: This is an EXPRESS schema, not a data file. Try "stepbench check".`)
  }
  return readExchangeFile(bytes, { encoding, onProgress })
}
