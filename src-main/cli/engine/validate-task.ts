import { AGREEMENTS } from '@shared/audit/agreements/catalogue'
import { AGREEMENT_BROKEN } from '@shared/audit/agreements/finding'
import { Backgrounds } from '@shared/audit/explanation/backgrounds'
import { Explainer } from '@shared/audit/explanation/explainer'
import { classOf } from '@shared/audit/impacts/classes'
import { Pipeline } from '@shared/audit/pipeline'
import { accept, newFindings, type Accepted } from '@shared/audit/report/baseline'
import { Fingerprints } from '@shared/audit/report/fingerprints'
import { countOf } from '@shared/audit/report/groups'
import type { FileReport, CheckOutcome } from '@shared/audit/report/report'
import { summarise } from '@shared/audit/summary'
import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import type { ImpactOverrides } from '@shared/common/impact'
import { namesOf, splitMuted, type MuteResult } from '@shared/common/muting'
import type { ReportFormat } from '@shared/common/report-formats'
import { didYouMean } from '@shared/common/wording'
import { Instances } from '@shared/model/instances'
import { sourceTextOf } from '@shared/piping/pcf/origin'
import type { CheckStatus } from '@shared/protocol/audit'
import type { Scene } from '@shared/protocol/scene'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { ruleNamesOf } from '@shared/rules/rule-names'
import { fileReport } from '../../reports/file-report'
import { VALIDATING } from '../output/progress'
import { annotationsOf, type Annotations } from './annotations'
import { openWithSchema, type FileRequest, type OpenedFile, type TaskHost } from './open-with-schema'

export interface ValidateRequest extends FileRequest {
  muted: string[]
  /** What the baseline accepts of this file, or `all` where one is being written. */
  accepted?: Accepted | 'all'
  reportFormat?: ReportFormat
  /** Whether the findings will be listed as text, and so need their annotations. */
  annotates?: boolean
}

export interface Validation {
  outcome: CheckOutcome
  status: SchemaStatus
  /** The files that were read for it, which no output may replace. */
  inputs: string[]
  instances: number
  /** Those that are neither muted nor in the baseline. */
  findings: PlacedFinding[]
  /** The faults of the rules files, placed in those. */
  ruleFindings: PlacedFinding[]
  muting: Omit<MuteResult<PlacedFinding>, 'shown'>
  /** The names in options that this file knows nothing of, each with its warning. Null without a schema. */
  unknownNames: Map<string, string> | null
  /** Only where a baseline is being written. */
  accepted?: Accepted
  report?: FileReport
  annotations?: Annotations
  /** In shared memory, for excerpts. */
  bytes: Uint8Array
  encoding: string
}

export function validateTask(request: ValidateRequest, progress?: TaskHost): Validation {
  const opened = openWithSchema(request, progress)
  const { file, status, engine } = opened
  const onProgress = engine ? progress?.step(`${VALIDATING} ${request.path}`) : undefined
  // Counted now, while any helpers have work.
  const { lines } = file
  const all = new Pipeline('validate', engine?.validator)
    .findings(file, { lookup: { status, set: engine?.set }, onProgress })
    .map((finding) => placeFinding(finding, lines))
  // Without the schema, all that the baseline holds would seem to be gone.
  return conclude({ ...request, accepted: engine ? request.accepted : undefined }, opened, all)
}

/** What an audit adds. */
interface Audited {
  checks: CheckStatus[]
  scene: Scene
  impacts: ImpactOverrides
  shortfalls: string[]
}

/** Sets aside what is muted or in the baseline, and makes the file's part of a report. */
export function conclude(
  { path, muted, rules = [], reportFormat, annotates, accepted: asked }: ValidateRequest,
  { file, status, engine }: OpenedFile,
  all: PlacedFinding[],
  audited?: Audited,
): Validation {
  const sifted = splitMuted(all, muted)
  const instances = new Instances(file, engine?.schema ?? null)
  const fingerprints = new Fingerprints(instances)
  // An audit goes on saying what it could not check.
  const acceptable = audited ? sifted.shown.filter((finding) => !classOf(finding).isGap) : sifted.shown
  const accepted = asked === 'all' ? accept(acceptable, fingerprints) : asked
  const news = accepted && newFindings(sifted, accepted, fingerprints)
  const findings = news?.findings ?? sifted.shown
  const ruleFindings = engine?.project.findings ?? []
  const outcome: CheckOutcome = {
    // An audit has them as things left unchecked, since they say nothing of the data.
    findings: audited ? findings : [...ruleFindings, ...findings],
    schema: status.chosen,
    hasFaultyRules: countOf(ruleFindings, 'error') > 0,
    muted: { count: sifted.muted.length, errors: countOf(sifted.muted, 'error'), rules: sifted.rules },
    baseline: news ? { ...news.counts, gone: engine ? news.counts.gone : 0 } : null,
    audit: audited && summarise(findings, audited.checks, all),
    shortfalls: audited?.shortfalls,
  }
  const named = { '--mute': muted, '--impact': Object.keys(audited?.impacts ?? {}) }
  const specified =
    outcome.audit?.requirements.flatMap(({ rule }) => namesOf({ rule, code: 'requirement-failed' })) ?? []
  const validation: Validation = {
    outcome,
    status,
    inputs: engine?.files ?? [],
    instances: file.instanceCount,
    findings,
    ruleFindings,
    muting: { muted: sifted.muted, rules: sifted.rules },
    unknownNames:
      engine && unknownNames(named, () => [...ruleNamesOf(engine.schema, engine.project.rules), ...specified], all),
    accepted: asked === 'all' ? accepted : undefined,
    bytes: sourceTextOf(file).bytes,
    encoding: sourceTextOf(file).encoding,
  }
  const backgrounds = new Backgrounds(instances, engine?.validator ?? null)
  if (annotates) {
    const examples = outcome.audit?.causes.map(({ example }) => example) ?? []
    validation.annotations = annotationsOf(findings, examples, backgrounds)
  }
  if (!reportFormat) return validation

  const ruleFiles = rules.map((text) => text.file)
  const checked = { ...outcome, path, status, ruleFiles, alsoChecked: [], hasUnsavedEdits: false }
  const explainer = engine && new Explainer(engine.validator.engineFor(file), instances)
  const sources = { instances, explainer, backgrounds, fingerprints, scene: audited?.scene }
  return { ...validation, report: fileReport(checked, reportFormat, sources) }
}

const EFFECTS = { '--mute': 'mutes', '--impact': 'changes' }

/** A warning for each name, given with these options, that is neither a rule nor on any of these findings. */
function unknownNames(
  named: Record<keyof typeof EFFECTS, readonly string[]>,
  ruleNames: () => Iterable<string>,
  findings: readonly PlacedFinding[],
): Map<string, string> {
  const warnings = new Map<string, string>()
  if (Object.values(named).every((names) => names.length === 0)) return warnings
  const known = new Set([...ruleNames(), ...Object.keys(AGREEMENTS), AGREEMENT_BROKEN])
  for (const finding of findings) for (const name of namesOf(finding)) known.add(name)
  for (const option of ['--mute', '--impact'] as const) {
    for (const name of named[option].filter((each) => !known.has(each))) {
      // Only codes have hyphens, and a code that no finding has may still be a right one.
      const cause = name.includes('-') ? 'no finding has that code' : 'there is no such rule'
      const given = `${option} ${name}`
      warnings.set(given, `${given} ${EFFECTS[option]} nothing: ${cause}.${didYouMean(name, known)}`)
    }
  }
  return warnings
}
