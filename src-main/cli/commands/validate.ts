import type { PlacedFinding } from '@shared/common/finding'
import { mutedName, sift, type Sifted } from '@shared/common/muting'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import { chosenEncoding } from '@shared/part21/encodings/encoding'
import type { Validation } from '../engine/engine-tasks'
import { EngineThread } from '../engine/engine-thread'
import { dataText, schemaText } from '../output/excerpt'
import { EXIT, exitStatusOf } from '../exit-status'
import { findingLines, tally } from '../output/findings-text'
import type { AllOption, DataOptions, MuteOption, RulesOption } from '../options'
import { printJson, printLines } from '../output/print'
import { DATA_EXTENSION, expandFolders } from '../../workspace/disk/expand-folders'
import { mutedLines, readRules, unknownMutes } from './rules'
import { schemaAdvice } from '../output/schema-advice'
import { colours, figure, harmless } from '../output/style'

/** Its `findings` are those that are not muted. */
type SiftedValidation = Validation & { muting: Sifted<PlacedFinding> }
type Outcome = SiftedValidation | UserError

export async function runValidate(
  typed: string[],
  options: DataOptions & AllOption & RulesOption & MuteOption,
): Promise<void> {
  if (options.encoding) chosenEncoding(options.encoding)
  const paths = expandFolders(typed, DATA_EXTENSION, 'STEP or IFC')
  const rules = readRules(options)
  const muted = [...new Set(options.mute?.map(mutedName))]
  /** The muted names that no file so far has known, each with its warning. */
  let unknown: Map<string, string> | undefined
  const sifted = (validation: Validation): SiftedValidation => {
    if (validation.status.chosen && muted.length > 0) {
      unknown = unknownMutes(unknown ? [...unknown.keys()] : muted, validation.ruleNames, validation.findings)
    }
    const muting = sift(validation.findings, muted)
    mutedCount += muting.muted.length
    return { ...validation, findings: muting.shown, muting }
  }
  const engine = new EngineThread()
  const files: object[] = []
  const statuses: number[] = []
  let mutedCount = 0
  for (const path of paths) {
    // One file that cannot be read must not keep the others from being checked.
    const request = { path, options, rules, listsRules: muted.length > 0 }
    const outcome = await engine.run('validate', request).then(sifted, (error: unknown) => {
      if (error instanceof UserError) return error
      throw error
    })
    statuses.push(statusOf(outcome))
    if (outcome instanceof UserError) console.error(`stepbench: ${harmless(outcome.message)}`)
    if (options.format === 'json') files.push(outcomeJson(path, outcome))
    else if (!(outcome instanceof UserError))
      await printLines([...validationLines(path, outcome, rules, options), ...(paths.length > 1 ? [''] : [])])
  }
  for (const warning of unknown?.values() ?? []) console.error(`stepbench: ${harmless(warning)}`)
  process.exitCode = statuses.reduce((worst, status) => Math.max(worst, status))
  if (options.format === 'json') await printJson({ files })
  else if (paths.length > 1) await printLines([totalLine(statuses, mutedCount)])
}

function statusOf(outcome: Outcome): number {
  const hasFailed = outcome instanceof UserError || !outcome.status.chosen || hasFaultyRules(outcome)
  return hasFailed ? EXIT.failed : exitStatusOf(outcome.findings)
}

function hasFaultyRules({ ruleFindings }: Validation): boolean {
  return exitStatusOf(ruleFindings) !== EXIT.ok
}

function outcomeJson(file: string, outcome: Outcome): object {
  if (outcome instanceof UserError) {
    const { code, message } = outcome
    const place = { line: 1, column: 1, endLine: 1, endColumn: 1 }
    const finding: PlacedFinding = { severity: 'error', kind: 'syntax', code, message, ...place }
    return { file, schema: null, instances: 0, error: { code, message }, findings: [finding] }
  }
  const { status, instances, ruleFindings, muting } = outcome
  const findings = [...ruleFindings, ...outcome.findings]
  const errors = muting.muted.filter(({ severity }) => severity === 'error').length
  const muted = { count: muting.muted.length, errors, rules: muting.rules }
  const { name = null, path = null, edition = null } = status.chosen ?? {}
  return { file, schema: name, schemaFile: path, edition, instances, muted, findings }
}

function validationLines(
  path: string,
  validation: SiftedValidation,
  rules: SchemaText[],
  { all }: AllOption,
): string[] {
  const { status, findings, ruleFindings, muting, bytes, encoding } = validation
  return [
    colours.bold(harmless(path)),
    ...(status.chosen && !status.loose ? [colours.dim(harmless(status.explanation))] : []),
    ...(findings.length + ruleFindings.length > 0 ? [''] : []),
    ...findingLines(ruleFindings, { all, textAt: schemaText(rules) }),
    ...findingLines(findings, { path, all, textAt: dataText(bytes, encoding) }),
    ...mutedLines(muting),
    verdict(validation),
  ]
}

/** Nothing is called valid unless every rule has been checked against the very schema that the file names. */
function verdict(validation: SiftedValidation): string {
  const { status, instances, findings, muting } = validation
  if (!status.chosen) return `${colours.red('Not validated.')} ${schemaAdvice(status)}`
  const counts = `${tally(findings) || (muting.muted.length > 0 ? 'no other problems' : 'no problems')} in ${counted(instances, 'instance')}.`
  if (hasFaultyRules(validation)) return `${colours.red('Not fully checked, as the rules have errors:')} ${counts}`
  if (exitStatusOf(findings) !== EXIT.ok) return `${colours.red('Not valid:')} ${counts}`
  const isInDoubt = findings.some(({ kind }) => kind === 'unevaluated' || kind === 'schema')
  if (isInDoubt) return `${colours.yellow('No errors found, but not fully checked:')} ${counts}`
  if (muting.muted.length > 0) return `${colours.yellow('Passed with muted findings:')} ${counts}`
  return `${colours.green(findings.some(({ severity }) => severity === 'warning') ? 'No errors:' : 'Valid:')} ${counts}`
}

function totalLine(statuses: number[], mutedCount: number): string {
  const groups = { 'without errors': EXIT.ok, 'with errors': EXIT.errorsFound, 'not validated': EXIT.failed }
  const parts = Object.entries(groups).flatMap(([words, status]) => {
    const count = statuses.filter((other) => other === status).length
    return count === 0 ? [] : `${figure(count)} ${words}`
  })
  const muted = mutedCount > 0 ? `; ${counted(mutedCount, 'finding')} muted` : ''
  return colours.bold(`${counted(statuses.length, 'file')}: ${parts.join(', ')}${muted}.`)
}
