import { dirname, resolve } from 'node:path'
import type { Accepted } from '@shared/audit/report/baseline'
import { failedReport, type FileReport } from '@shared/audit/report/report'
import type { Impact } from '@shared/common/impact'
import { mutedName } from '@shared/common/muting'
import { REPORT_FORMATS, type ReportFormat } from '@shared/common/report-formats'
import { UserError } from '@shared/common/user-error'
import { counted, listed } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import { chosenEncoding } from '@shared/part21/encodings/encoding'
import type { Verdict } from '@shared/protocol/audit'
import type { Command } from 'commander'
import { writeAtomically } from '../../disk/atomic-write'
import { DATA_EXTENSION, DATA_OR_PCF_EXTENSION, expandFolders } from '../../disk/expand-folders'
import { isFolder } from '../../disk/on-disk'
import { SCHEMA_EXTENSION } from '../../disk/read-source'
import { isSameFile } from '../../disk/replacing'
import type { AuditRequest } from '../engine/audit-task'
import { validateFiles } from '../engine/validate-files'
import type { ValidateRequest, Validation } from '../engine/validate-task'
import { EXIT } from '../exit-status'
import { readRules, type AllOption, type DataOptions, type MuteOption, type RulesOption } from '../options'
import { chosenFileFormat, refuseInputs } from '../output/output-file'
import { printBytes, printJson, printLines } from '../output/print'
import { colours, printable } from '../output/style'

export interface FilesOptions extends Omit<DataOptions, 'format'>, AllOption, RulesOption, MuteOption {
  format: DataOptions['format'] | ReportFormat
  output?: string
  jobs?: number
  baseline?: string
  writeBaseline?: string
  /** Of `audit` alone. */
  impacts?: string
  ids?: string[]
  failOn?: Impact
}

/** What `validate` and `audit` do differently. */
export interface FilesCommand {
  task: 'validate' | 'audit'
  /** As in `2 files could not be validated`. */
  done: string
  requestOf?: (request: ValidateRequest) => AuditRequest
  statusOf: (validation: Validation) => number
  json: (path: string, validation: Validation) => object
  failureJson: (path: string, failure: UserError) => object
  lines: (path: string, validation: Validation, rules: SchemaText[]) => string[]
  /** All that is printed of a file where a report is written. */
  verdictLine: (validation: Validation) => string
  totalLine: (files: readonly FileTotals[]) => string
}

export interface FileTotals {
  status: number
  muted: number
  known: number
  /** Of an audit of a file that could be read. */
  verdict?: Verdict
}

/** What is kept of a checked file. Its text is not, since a folder may hold gigabytes. */
interface Result extends FileTotals, Partial<Pick<Validation, 'unknownNames' | 'accepted' | 'report' | 'inputs'>> {
  path: string
  /** For standard error. */
  warnings: string[]
  lines: string[]
  json?: object
}

/** Checks files and folders side by side, with muting, baselines and reports. */
export async function checkFiles(
  typed: string[],
  options: FilesOptions,
  command: Command,
  job: FilesCommand,
): Promise<void> {
  const { format, output, schema, encoding } = options
  if (encoding) chosenEncoding(encoding)
  const reportFormat = chosenFileFormat(options, command, REPORT_FORMATS)
  const paths =
    job.task === 'audit'
      ? expandFolders(typed, DATA_OR_PCF_EXTENSION, 'STEP, IFC or PCF')
      : expandFolders(typed, DATA_EXTENSION, 'STEP or IFC')
  await refuseBadOutputs(paths, options)
  const rules = readRules(options)
  const muted = [...new Set(options.mute?.map(mutedName))]
  const acceptedOf = await acceptedBy(options, paths)
  const requests = paths.map((path) => {
    const request: ValidateRequest = {
      path,
      options: { format: 'text', schema, encoding },
      rules,
      muted,
      accepted: acceptedOf(path),
      reportFormat,
      annotates: format === 'text' && !reportFormat,
    }
    return job.requestOf?.(request) ?? request
  })

  const printsText = format === 'text' || output !== undefined
  const isSpaced = paths.length > 1 && !reportFormat
  const warned = new Set<string>()
  const results = await validateFiles(job.task, requests, options.jobs, {
    digest: (path, outcome) =>
      outcome instanceof UserError ? failedResult(path, outcome, job) : resultOf(path, outcome, rules, options, job),
    async announce({ warnings, lines }) {
      for (const warning of warnings) if (!warned.has(warning)) warn(warning)
      for (const warning of warnings) warned.add(warning)
      if (printsText && lines.length > 0) await printLines(isSpaced ? [...lines, ''] : lines)
    },
  })

  await refuseBadOutputs([...new Set(results.flatMap(({ inputs = [] }) => inputs))], options)
  warnOfUnknownNames(results)
  process.exitCode = results.reduce<number>((worst, { status }) => Math.max(worst, status), EXIT.ok)
  const closing = paths.length > 1 ? [job.totalLine(results)] : []
  if (options.writeBaseline !== undefined) closing.push(...(await saveBaseline(options.writeBaseline, results, job)))
  if (reportFormat)
    closing.push(
      ...(await writeReport(
        results.flatMap(({ report }) => report ?? []),
        reportFormat,
        options,
      )),
    )
  if (format === 'json') await printJson({ files: results.map(({ json }) => json) })
  else if (printsText) await printLines(closing)
}

function resultOf(
  path: string,
  validation: Validation,
  rules: SchemaText[],
  { format }: FilesOptions,
  job: FilesCommand,
): Result {
  const { muting, outcome, unknownNames, accepted, report, inputs } = validation
  const warnings = outcome.shortfalls ?? []
  const totals = { muted: muting.muted.length, known: outcome.baseline?.known ?? 0, verdict: outcome.audit?.verdict }
  const result = { path, status: job.statusOf(validation), ...totals, unknownNames, accepted, inputs, warnings }
  if (format === 'json') return { ...result, lines: [], json: job.json(path, validation) }
  if (report) return { ...result, lines: [`${colours.bold(printable(path))}  ${job.verdictLine(validation)}`], report }
  return { ...result, lines: job.lines(path, validation, rules) }
}

function failedResult(path: string, failure: UserError, job: FilesCommand): Result {
  const report = { ...failedReport(path, failure), audit: job.task === 'audit' ? null : undefined }
  const forms = { lines: [], json: job.failureJson(path, failure), report }
  return { path, status: EXIT.failed, muted: 0, known: 0, warnings: [failure.message], ...forms }
}

async function acceptedBy(
  { baseline, writeBaseline }: FilesOptions,
  paths: string[],
): Promise<(path: string) => ValidateRequest['accepted']> {
  if (baseline === undefined) return () => (writeBaseline === undefined ? undefined : 'all')
  const { readBaseline } = await import('../../reports/baseline-file')
  const byPath = await readBaseline(baseline, paths)
  const unlisted = paths.filter((path) => !byPath.has(path))
  if (unlisted.length > 0) warn(`${baseline} does not list ${listed(unlisted, 'or')}, so every finding there is new.`)
  return (path) => byPath.get(path) ?? []
}

/** A run that lacks a schema must not replace a good baseline with an empty one. */
async function saveBaseline(path: string, results: Result[], { done }: FilesCommand): Promise<string[]> {
  const failed = results.filter(({ status }) => status === EXIT.failed).length
  if (failed > 0) {
    warn(`${path} was not written, as ${counted(failed, 'file')} could not be ${done}.`)
    return []
  }
  const byPath = new Map<string, Accepted>(results.map((result) => [result.path, result.accepted ?? []]))
  const { writeBaseline } = await import('../../reports/baseline-file')
  await writeBaseline(path, byPath)
  const known = results.reduce((sum, result) => sum + result.known, 0)
  return [`Wrote a baseline of ${counted(known, 'finding')} to ${printable(path)}.`]
}

async function writeReport(
  files: FileReport[],
  format: ReportFormat,
  { output, all, failOn }: FilesOptions,
): Promise<string[]> {
  const { reportBytes } = await import('../../reports/report-bytes')
  const bytes = await reportBytes(files, format, { all, failOn, onNote: warn })
  await (output === undefined ? printBytes(bytes) : writeAtomically(output, bytes))
  return output === undefined ? [] : [`Wrote the report to ${printable(output)}.`]
}

/** Warns of names in options that match no rule or finding of any file. */
function warnOfUnknownNames(results: Result[]): void {
  const all = results.flatMap(({ unknownNames }) => unknownNames ?? [])
  for (const [name, warning] of all.at(-1) ?? []) if (all.every((unknown) => unknown.has(name))) warn(warning)
}

function warn(message: string): void {
  console.error(`stepbench: ${printable(message)}`)
}

/** Called before the work, which may take an hour, and again once it is known which schemas were read. */
async function refuseBadOutputs(read: readonly string[], options: FilesOptions): Promise<void> {
  const outputs = [options.output ?? [], options.writeBaseline ?? []].flat()
  const [first, second] = outputs.map((path) => resolve(path))
  if (outputs.length > 1 && (first === second || (await isSameFile(first, second))))
    throw new UserError('usage', 'The report and the baseline need a file each.')
  for (const path of outputs) {
    await refuseInputs(path, read, options)
    // As in `--write-baseline *.stp`, where the first model would be taken for the file to write.
    if (DATA_OR_PCF_EXTENSION.test(path))
      throw new UserError('usage', `${path}: This is the name of a data file. Name another to write.`)
    // A schema that is found but cannot be loaded is never reported as read.
    if (SCHEMA_EXTENSION.test(path))
      throw new UserError('usage', `${path}: This is the name of a schema. Name another file to write.`)
    if (isFolder(path)) throw new UserError('not-a-file', `${path}: It is a folder. Name the file to write.`)
    if (!isFolder(dirname(path))) throw new UserError('missing-folder', `${path}: Its folder does not exist.`)
  }
}
