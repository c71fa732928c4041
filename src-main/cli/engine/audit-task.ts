import type { CheckSettings } from '@shared/audit/check'
import { getOrAdd } from '@shared/common/get-or-add'
import { UserError } from '@shared/common/user-error'
import type { BuiltScene } from '@shared/geometry/build-scene'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { BoreUnit } from '@shared/piping/pcf/units'
import { runAudit } from '../../reports/run-audit'
import { installSchema } from '../../schemas/library'
import { missingSchemaOf } from '../../schemas/lookup'
import { VALIDATING, type ProgressSteps } from '../output/progress'
import { readDataFile } from './data-file'
import { withSchema, type TaskHost } from './open-with-schema'
import { conclude, type ValidateRequest, type Validation } from './validate-task'

export interface AuditRequest extends ValidateRequest {
  settings: CheckSettings
  allowedFolders: string[]
  download: boolean
  boreUnit?: BoreUnit
}

const RULES_NEED_SCHEMA = "Project rules need the file's schema."

export async function auditTask(request: AuditRequest, progress?: TaskHost): Promise<Validation> {
  const { path, options, settings } = request
  const file = readDataFile(path, { ...options, unit: settings.unit, boreUnit: request.boreUnit }, progress)
  return (await auditFile(file, request, progress)).validation
}

export async function auditFile(
  file: ExchangeFile,
  request: AuditRequest,
  progress?: TaskHost,
): Promise<{ validation: Validation; shapes: BuiltScene }> {
  const { path, options, settings, allowedFolders, rules = [] } = request
  const downloadFailure = request.download && !options.schema ? await downloadSchema(file, path, progress) : null
  const opened = withSchema(file, request, progress)
  const { status, engine } = opened

  const faults = engine?.project.findings.filter(({ severity }) => severity === 'error') ?? []
  const failures = !engine && rules.length > 0 ? [RULES_NEED_SCHEMA] : []
  const { findings, checks, shapes, paths } = await runAudit(file, {
    path,
    allowedFolders,
    settings,
    validator: engine?.validator,
    lookup: { status, set: engine?.set, rules: { faults, failures } },
    onStep: (step) => progress?.step(`${step === 'meshing' ? 'Meshing' : VALIDATING} ${path}`),
  })

  const shortfalls = [
    downloadFailure ?? [],
    failures.map((failure) => `${path}: The rules were not checked. ${failure}`),
    faults.map(({ file: name = '', line, column, message }) => `${name}:${line}:${column}: ${message}`),
  ].flat()
  const audited = { checks, scene: shapes.scene, impacts: settings.impacts ?? {}, shortfalls }
  const validation = conclude(request, opened, findings, audited)
  return { validation: { ...validation, inputs: [...validation.inputs, ...paths] }, shapes }
}

/** By key. A server that does not answer is waited for once, and not for each file of a folder. */
const downloads = new Map<string, Promise<string | null>>()

/** Gives the reason if the schema is missing and could not be had. */
async function downloadSchema(file: ExchangeFile, dataPath: string, progress?: ProgressSteps): Promise<string | null> {
  const entry = missingSchemaOf(file, { dataPath })
  if (!entry) return null
  return getOrAdd(downloads, entry.key, async () => {
    try {
      await installSchema(entry.key, { onProgress: progress?.step(`Downloading ${entry.edition}`) })
      return null
    } catch (error) {
      if (error instanceof UserError) return error.message
      throw error
    }
  })
}
