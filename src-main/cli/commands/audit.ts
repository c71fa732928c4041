import type { CheckSettings } from '@shared/audit/check'
import { verdictOf } from '@shared/audit/report/verdict'
import { isAsGrave, type Impact, type ImpactOverrides } from '@shared/common/impact'
import type { Command } from 'commander'
import { refuseMissingFolders } from '../../disk/stored-scene'
import type { Validation } from '../engine/validate-task'
import { EXIT } from '../exit-status'
import {
  clearanceOf,
  pipingTolerancesOf,
  type ClashOptions,
  type PipingToleranceOptions,
  type UnitOption,
} from '../options'
import { auditFailureJson, auditJson, auditLines, auditTotalLine, auditVerdictLine, summaryOf } from './audit-output'
import { checkFiles, type FilesOptions } from './check-files'

interface AuditOptions extends FilesOptions, UnitOption, PipingToleranceOptions, ClashOptions {
  failOn: Impact
  download?: boolean
  allowFolder?: string[]
  sewingTolerance: number
  impact?: ImpactOverrides
}

export async function runAuditCommand(typed: string[], options: AuditOptions, command: Command): Promise<void> {
  const { unit, sewingTolerance, failOn, download = false, allowFolder: allowedFolders = [] } = options
  refuseMissingFolders(allowedFolders, '--allow-folder')
  const impacts = { ...(await impactsIn(options.impacts)), ...options.impact }
  const settings: CheckSettings = {
    unit,
    sewingTolerance,
    tolerances: pipingTolerancesOf(options),
    clearance: clearanceOf(options),
    impacts,
    ids: await idsIn(options.ids),
  }
  await checkFiles(typed, options, command, {
    task: 'audit',
    done: 'audited as asked',
    requestOf: (request) => ({ ...request, settings, allowedFolders, download, boreUnit: options.boreUnit }),
    statusOf: (validation) => statusOf(validation, failOn),
    json: auditJson,
    failureJson: auditFailureJson,
    lines: (path, validation) => auditLines(path, validation, options),
    verdictLine: auditVerdictLine,
    totalLine: auditTotalLine,
  })
}

/** Only a file that the user names is read. One that came with the data would let the sender choose the verdict. */
async function impactsIn(path: string | undefined): Promise<ImpactOverrides> {
  return path === undefined ? {} : (await import('../../reports/impacts-file')).readImpacts(path)
}

async function idsIn(paths: string[] | undefined): Promise<CheckSettings['ids']> {
  if (paths === undefined) return undefined
  const { readIdsFile } = await import('../../disk/read-ids-file')
  return [...new Set(paths)].map((path) => readIdsFile(path))
}

function statusOf(validation: Validation, failOn: Impact): number {
  if (!verdictOf(validation.outcome).isValidated) return EXIT.failed
  const counts = Object.entries(summaryOf(validation).counts) as [Impact, number][]
  return counts.some(([impact, count]) => count > 0 && isAsGrave(impact, failOn)) ? EXIT.errorsFound : EXIT.ok
}
