import { ExchangeFile } from '@shared/part21/exchange-file'
import { joinedPiping } from '@shared/piping/inference/joined-piping'
import type { Fact } from '@shared/protocol/overview'
import { contentsFacts, contentsOf, type Contents } from '@shared/views/overview/contents'
import { auditFile, type AuditRequest } from './audit-task'
import type { TaskHost } from './open-with-schema'
import type { Validation } from './validate-task'

export interface InfoRequest extends AuditRequest {
  /** The command has read the file, and a pipe cannot be read twice. */
  data: ExchangeFile['data']
}

export interface InfoResult {
  validation: Validation
  contents: Contents
  facts: Fact[]
}

export async function infoTask(request: InfoRequest, progress?: TaskHost): Promise<InfoResult> {
  const file = new ExchangeFile(request.data)
  const { validation, shapes } = await auditFile(file, request, progress)
  const network = joinedPiping(file, { unit: request.settings.unit })
  const contents = contentsOf({ ...shapes, file, unit: network.unit }, network)
  return { validation, contents, facts: contentsFacts(contents) }
}
