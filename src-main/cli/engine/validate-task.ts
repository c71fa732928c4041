import { Explainer } from '@shared/audit/explanation/explainer'
import { Pipeline } from '@shared/audit/pipeline'
import { accept, newFindings, type Accepted } from '@shared/audit/report/baseline'
import { Fingerprints } from '@shared/audit/report/fingerprints'
import { countOf } from '@shared/audit/report/groups'
import type { FileReport, CheckOutcome } from '@shared/audit/report/report'
import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import { namesOf, splitMuted, type MuteResult } from '@shared/common/muting'
import type { ReportFormat } from '@shared/common/report-formats'
import { didYouMean } from '@shared/common/wording'
import { Instances } from '@shared/model/instances'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { ruleNamesOf } from '@shared/rules/rule-names'
import { fileReport } from '../../reports/file-report'
import { VALIDATING, type ProgressSteps } from '../output/progress'
import { openWithSchema, type FileRequest } from './open-with-schema'

export interface ValidateRequest extends FileRequest {
  muted: string[]
  /** What the baseline accepts of this file, or `all` where one is being written. */
  accepted?: Accepted | 'all'
  reportFormat?: ReportFormat
}

export interface Validation {
  outcome: CheckOutcome
  status: SchemaStatus
  schemaFiles: string[]
  instances: number
  /** Those that are neither muted nor in the baseline. */
  findings: PlacedFinding[]
  /** The faults of the rules files, placed in those. */
  ruleFindings: PlacedFinding[]
  muting: Omit<MuteResult<PlacedFinding>, 'shown'>
  /** The muted names that this file knows nothing of, each with its warning. Null without a schema. */
  unknownMutes: Map<string, string> | null
  /** Only where a baseline is being written. */
  accepted?: Accepted
  report?: FileReport
  /** In shared memory, for excerpts. */
  bytes: Uint8Array
  encoding: string
}

export function validateTask(request: ValidateRequest, progress?: ProgressSteps): Validation {
  const { path, muted, rules = [], reportFormat } = request
  const { file, status, engine } = openWithSchema(request, progress)
  const onProgress = engine ? progress?.step(`${VALIDATING} ${path}`) : undefined
  const all = new Pipeline('validate', engine?.validator)
    .findings(file, { lookup: { status, set: engine?.set }, onProgress })
    .map((finding) => placeFinding(finding, file.lines))
  const sifted = splitMuted(all, muted)
  const ruleNames = engine && muted.length > 0 ? ruleNamesOf(engine.schema, engine.project.rules) : null

  const instances = new Instances(file, engine?.schema ?? null)
  const fingerprints = new Fingerprints(instances)
  // Without the schema, all that the baseline holds would seem to be gone.
  const asked = engine ? request.accepted : undefined
  const accepted = asked === 'all' ? accept(sifted.shown, fingerprints) : asked
  const news = accepted && newFindings(sifted, accepted, fingerprints)
  const findings = news?.findings ?? sifted.shown
  const ruleFindings = engine?.project.findings ?? []
  const outcome: CheckOutcome = {
    findings: [...ruleFindings, ...findings],
    schema: status.chosen,
    hasFaultyRules: countOf(ruleFindings, 'error') > 0,
    muted: { count: sifted.muted.length, errors: countOf(sifted.muted, 'error'), rules: sifted.rules },
    baseline: news?.counts ?? null,
  }
  const validation: Validation = {
    outcome,
    status,
    schemaFiles: engine?.files ?? [],
    instances: file.instanceCount,
    findings,
    ruleFindings,
    muting: { muted: sifted.muted, rules: sifted.rules },
    unknownMutes: ruleNames && unknownMutes(muted, ruleNames, all),
    accepted: asked === 'all' ? accepted : undefined,
    bytes: file.bytes,
    encoding: file.encoding,
  }
  if (!reportFormat) return validation

  const ruleFiles = rules.map((text) => text.file)
  const checked = { ...outcome, path, status, ruleFiles, alsoChecked: [], hasUnsavedEdits: false }
  const explainer = engine && new Explainer(engine.validator.engineFor(file), instances)
  return { ...validation, report: fileReport(checked, reportFormat, { instances, explainer, fingerprints }) }
}

/** A warning for each muted name that is neither one of these rules nor on any of these findings. */
function unknownMutes(
  names: readonly string[],
  rules: ReadonlySet<string>,
  findings: readonly PlacedFinding[],
): Map<string, string> {
  const known = new Set(rules)
  for (const finding of findings) for (const name of namesOf(finding)) known.add(name)
  const warningOf = (name: string): string => {
    // Only codes have hyphens, and a code that no finding has may still be a right one.
    const cause = name.includes('-') ? 'no finding has that code' : 'there is no such rule'
    return `--mute ${name} mutes nothing: ${cause}.${didYouMean(name, known)}`
  }
  return new Map(names.filter((name) => !known.has(name)).map((name) => [name, warningOf(name)]))
}
