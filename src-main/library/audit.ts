import type { Lookup } from '@shared/audit/check'
import { summarise, summaryWithoutMarks, withoutMarks } from '@shared/audit/summary'
import { IMPACTS } from '@shared/common/impact'
import { mutedName, splitMuted } from '@shared/common/muting'
import type { Schema } from '@shared/express/schema'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { clearance } from '@shared/protocol/clashes'
import { Validator } from '@shared/rules/validator'
import { z } from 'zod'
import { readIdsFile } from '../disk/read-ids-file'
import { refuseMissingFolders } from '../disk/stored-scene'
import { runAudit } from '../reports/run-audit'
import { checkedOptions, commonOptions, millimetres } from './options'
import type { Audit, AuditOptions } from './repository/types'

const name = z.string().transform(mutedName)

const auditOptions = z.strictObject({
  ...commonOptions,
  sewingTolerance: millimetres.optional(),
  clearance: clearance.optional(),
  impacts: z.record(name, z.enum(IMPACTS)).optional(),
  ids: z.array(z.string()).default([]),
  mute: z.array(name).default([]),
})

export interface AuditedFile {
  file: ExchangeFile
  path: string | null
  schema?: Schema
  /** Absent where the program gave a loaded schema. */
  lookup?: Lookup
}

export async function auditFile({ file, path, schema, lookup }: AuditedFile, options: AuditOptions): Promise<Audit> {
  const checked = checkedOptions(auditOptions, options, 'the audit')
  const { mute, allowFolders: allowedFolders, pipingTolerances: tolerances, ...settings } = checked
  const ids = settings.ids.map((each) => readIdsFile(each))
  refuseMissingFolders(allowedFolders, 'allowFolders')
  // Not a repository's own validator, which follows the edits that are made while this waits.
  const validator = schema && new Validator(schema, { incremental: false })
  const inputs = { path, allowedFolders, validator, lookup, settings: { ...settings, tolerances, ids } }
  const { findings, checks } = await runAudit(file, inputs)
  const { shown } = splitMuted(findings, mute)
  return { ...summaryWithoutMarks(summarise(shown, checks, findings)), findings: shown.map(withoutMarks) }
}
