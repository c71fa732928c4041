import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import type { Backgrounds } from '@shared/audit/explanation/backgrounds'
import type { Explainer } from '@shared/audit/explanation/explainer'
import type { Instances } from '@shared/model/instances'
import { globalIdOf } from '@shared/model/labels'
import type { OnProgress } from '@shared/common/progress'
import type { ReportFormat } from '@shared/common/report-formats'
import type { Schema } from '@shared/express/schema'
import { sourceTextOf } from '@shared/piping/pcf/origin'
import type { Scene } from '@shared/protocol/scene'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { examplesOf, labelled } from '@shared/audit/report/details'
import { Fingerprints } from '@shared/audit/report/fingerprints'
import { groupsFor, groupsOf } from '@shared/audit/report/groups'
import { picturesOf } from '@shared/audit/report/picture/pictures'
import { topicsOf } from '@shared/audit/report/topics'
import { summaryWithoutMarks } from '@shared/audit/summary'
import type { FileReport, ReportedFinding, CheckOutcome, UsedSchema } from '@shared/audit/report/report'
import { ruleSpellingsOf } from '@shared/rules/rule-names'
import { lineHashes } from './line-hashes'

/** The result of checking a file, in the command line or the window. */
export interface CheckedFile
  extends Omit<CheckOutcome, 'schema'>, Pick<FileReport, 'path' | 'ruleFiles' | 'alsoChecked'> {
  /** Null where the schema's checks were not run. */
  status: SchemaStatus | null
  hasUnsavedEdits: boolean
}

interface Sources {
  instances: Instances
  explainer: Explainer | null
  /** Only HTML and BCF show them. */
  backgrounds?: Backgrounds
  /** The one that an audit's findings were found in. With it, an HTML report has pictures of the gravest. */
  scene?: Scene
  /** Pass them if they exist already, since they are costly. */
  fingerprints?: Fingerprints
  onProgress?: OnProgress
}

/** Adds the labels, excerpts and explanations that the format shows, which need the file itself. */
export function fileReport(
  { status, hasUnsavedEdits, ...checked }: CheckedFile,
  format: ReportFormat,
  { instances, explainer, backgrounds, scene, fingerprints = new Fingerprints(instances), onProgress }: Sources,
): FileReport {
  const { header, instanceCount } = instances.file
  const { bytes, encoding } = sourceTextOf(instances.file)
  const { schema } = instances.vocabulary
  const sha256 = createHash('sha256').update(bytes).digest('hex')
  const project = instances.all('ifcproject').map(globalIdOf).at(0)
  const showsRules = format !== 'csv' && format !== 'junit'
  // SARIF has a rule for each finding, whatever its cause.
  const groups = !showsRules ? [] : format === 'sarif' ? groupsOf(checked.findings) : groupsFor(checked)
  const findings = labelled(checked.findings, instances, format === 'sarif' ? fingerprints : null)
  if (format === 'sarif') addLineHashes(findings, bytes)
  return {
    ...checked,
    content: { header, instances: instanceCount, byteLength: bytes.length, encoding, sha256, hasUnsavedEdits, project },
    schema: status && usedSchema(status),
    ruleFiles: checked.ruleFiles.map((path) => basename(path)),
    findings,
    audit: checked.audit && summaryWithoutMarks(checked.audit),
    pictures:
      format === 'html' && checked.audit && scene ? picturesOf(checked.audit, scene, instances.file) : undefined,
    topics: format === 'bcf' ? topicsOf(groups, instances, scene, onProgress) : undefined,
    examples: examplesOf(
      groups,
      instances,
      { explainer, backgrounds: format === 'html' || format === 'bcf' ? backgrounds : undefined },
      onProgress,
    ),
    ruleSpellings: format === 'html' && schema ? spellingsFor(checked.findings, schema) : undefined,
  }
}

function addLineHashes(findings: ReportedFinding[], bytes: Uint8Array): void {
  const own = findings.filter(({ file }) => file === undefined)
  const hashes = lineHashes(bytes, new Set(own.map(({ line }) => line)))
  for (const finding of own) finding.lineHash = hashes.get(finding.line)
}

/** Only of the rules that occur, since a folder's reports are all held until the last is done. */
function spellingsFor(findings: CheckedFile['findings'], schema: Schema): Map<string, string> {
  const rules = new Set(findings.map(({ rule }) => rule))
  return new Map(ruleSpellingsOf(schema).filter(([name]) => rules.has(name)))
}

function usedSchema(status: SchemaStatus): UsedSchema | null {
  if (!status.chosen) return null
  const { name, edition, path } = status.chosen
  return { name, edition, fileName: basename(path), isOtherEdition: status.otherEdition }
}
