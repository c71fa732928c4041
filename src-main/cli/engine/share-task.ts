import { ExchangeFile, type ExchangeData } from '@shared/part21/exchange-file'
import { checkShare, type Claims, type Share } from '@shared/rules/shares'
import type { SchemaSource } from '../../schemas/source'
import { engineFor } from './open-with-schema'

export interface ShareRequest {
  path: string
  data: ExchangeData
  source: SchemaSource
  claims: Claims
}

/** Helps another thread to validate its file. */
export function shareTask({ data, source, claims }: ShareRequest): Share | null {
  return checkShare(engineFor(source).validator.engineFor(new ExchangeFile(data)), claims)
}
