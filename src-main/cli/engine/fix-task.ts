import { Auditor } from '@shared/audit/auditor'
import { repairAll, type RepairRequest } from '@shared/audit/fixes/repairs/batch'
import { fixSafely } from '@shared/audit/fixes/safe-fixes'
import { findingsOf } from '@shared/audit/fixes/trial'
import { Version } from '@shared/audit/fixes/trials'
import { linkCauses } from '@shared/audit/link-causes'
import { Pipeline } from '@shared/audit/pipeline'
import { summarise } from '@shared/audit/summary'
import { placeFinding, type Finding, type FindingFacts } from '@shared/common/finding'
import { pack } from '@shared/part21/archives/container'
import type { AuditSummary } from '@shared/protocol/audit'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { Validator } from '@shared/rules/validator'
import { containerFor } from '../../disk/atomic-write'
import { refuseReplacing } from '../../disk/replacing'
import { prepareScene, refuseMissingFolders } from '../../disk/stored-scene'
import { refuseInputs } from '../output/output-file'
import type { ProgressSteps } from '../output/progress'
import { openWithSchema, type FileRequest } from './open-with-schema'

export interface FixRequest extends FileRequest {
  output: string
  /** Without it nothing is meshed. */
  repair?: RepairRequest & { allowedFolders: string[] }
}

type Subject = Pick<Finding, 'code' | 'instance' | 'message'>

export interface FixResult {
  status: SchemaStatus
  /** As they are to be stored. */
  bytes: Uint8Array
  instances: number
  /** How many findings the safe fixes mended, by code. */
  applied: Map<string, number>
  placeholders: number
  /** Those that `validate` gives. */
  remaining: FindingFacts[]
  repairs?: {
    made: (Subject & { repair: string })[]
    left: (Subject & { reason: string })[]
    /** Of the result. */
    audit: AuditSummary
  }
}

export async function fixTask(request: FixRequest, progress?: ProgressSteps): Promise<FixResult> {
  const { path, output, repair } = request
  refuseMissingFolders(repair?.allowedFolders ?? [], '--allow-folder')
  const { file: original, container, status, engine } = openWithSchema(request, progress)
  await refuseInputs(output, engine?.files ?? [], request.options)
  await refuseReplacing(output, 'part21')
  // A validator of its own, which follows the edits from round to round.
  const validator = engine && new Validator(engine.schema)
  const safe = fixSafely(original, validator, progress?.step(`Fixing ${path}`))
  const resultOf = ({ bytes, instanceCount }: typeof original, remaining: FindingFacts[]): FixResult => {
    const stored = pack(bytes, containerFor(output, path, container))
    const { applied, placeholders } = safe
    return { status, bytes: stored, instances: instanceCount, applied, placeholders, remaining }
  }
  if (!repair) return resultOf(safe.file, safe.remaining)

  const { inspect, paths } = await prepareScene(safe.file, path, { allowedFolders: repair.allowedFolders })
  await refuseInputs(output, paths.slice(1), request.options)
  const first = new Version(safe.file, new Auditor(new Pipeline('audit', validator), inspect), validator)
  first.onProgress = progress?.step(`Repairing ${path}`)
  const { version, made, left } = repairAll(first, repair)
  const { file } = version
  const findings = linkCauses(version.findingsLike({}).map((finding) => placeFinding(finding, file.lines)))
  const repairs = {
    made: made.map(({ finding, title }) => ({ ...subjectOf(finding), repair: title })),
    left: left.map(({ finding, reason }) => ({ ...subjectOf(finding), reason })),
    audit: summarise(findings, []),
  }
  return { ...resultOf(file, made.length > 0 ? findingsOf(file, validator) : safe.remaining), repairs }
}

const subjectOf = ({ code, instance, message }: Finding): Subject => ({ code, instance, message })
