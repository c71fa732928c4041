import type { Lookup } from '@shared/audit/check'
import { summarise, summaryWithoutMarks, withoutMarks } from '@shared/audit/summary'
import { IMPACTS } from '@shared/common/impact'
import { mutedName, splitMuted } from '@shared/common/muting'
import { UserError } from '@shared/common/user-error'
import type { Schema } from '@shared/express/schema'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { clearance } from '@shared/protocol/clashes'
import { LENGTH_UNIT_NAMES } from '@shared/protocol/length-unit'
import { DEFAULT_PIPING_TOLERANCES } from '@shared/protocol/piping-model'
import { Validator } from '@shared/rules/validator'
import { z } from 'zod'
import { readIdsFile } from '../disk/read-ids-file'
import { refuseMissingFolders } from '../disk/stored-scene'
import { runAudit } from '../reports/run-audit'
import type { Audit, AuditOptions } from './repository/types'

const millimetres = z.number().nonnegative()
const name = z.string().transform(mutedName)
const { gap, length, diameter } = DEFAULT_PIPING_TOLERANCES

/** A program without types may pass anything, and a misspelt impact must not pass for a harmless one. */
const auditOptions = z.strictObject({
  unit: z.enum(LENGTH_UNIT_NAMES).optional(),
  sewingTolerance: millimetres.optional(),
  clearance: clearance.optional(),
  pipingTolerances: z
    .strictObject({
      gap: millimetres.default(gap),
      length: millimetres.default(length),
      diameter: millimetres.default(diameter),
    })
    .optional(),
  impacts: z.record(name, z.enum(IMPACTS)).optional(),
  ids: z.array(z.string()).default([]),
  mute: z.array(name).default([]),
  allowFolders: z.array(z.string()).default([]),
})

export interface AuditedFile {
  file: ExchangeFile
  path: string | null
  schema?: Schema
  /** Absent where the program gave a loaded schema. */
  lookup?: Lookup
}

export async function auditFile({ file, path, schema, lookup }: AuditedFile, options: AuditOptions): Promise<Audit> {
  const parsed = auditOptions.safeParse(options)
  if (!parsed.success) {
    const [issue] = parsed.error.issues
    throw new UserError('usage', `${['options', ...issue.path].join('.')} of the audit: ${issue.message}.`)
  }
  const { mute, allowFolders: allowedFolders, pipingTolerances: tolerances, ...settings } = parsed.data
  const ids = settings.ids.map((each) => readIdsFile(each))
  refuseMissingFolders(allowedFolders, 'allowFolders')
  // Not a repository's own validator, which follows the edits that are made while this waits.
  const validator = schema && new Validator(schema, { incremental: false })
  const inputs = { path, allowedFolders, validator, lookup, settings: { ...settings, tolerances, ids } }
  const { findings, checks } = await runAudit(file, inputs)
  const { shown } = splitMuted(findings, mute)
  return { ...summaryWithoutMarks(summarise(shown, checks, findings)), findings: shown.map(withoutMarks) }
}
