import type { PlacedFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import { chosenEncoding } from '@shared/part21/encoding'
import type { Validation } from './engine-tasks'
import { EngineThread } from './engine-thread'
import { dataText } from './excerpt'
import { EXIT, exitStatusOf } from './exit-status'
import { findingLines, tally } from './findings-text'
import type { AllOption, DataOptions } from './options'
import { printJson, printLines } from './output'
import { DATA_EXTENSION, expandFolders } from './paths'
import { schemaAdvice } from './schema-advice'
import { colours, figure, harmless } from './style'

type Outcome = Validation | UserError

export async function runValidate(typed: string[], options: DataOptions & AllOption): Promise<void> {
  if (options.encoding) chosenEncoding(options.encoding)
  const paths = expandFolders(typed, DATA_EXTENSION, 'STEP or IFC')
  const engine = new EngineThread()
  const files: object[] = []
  const statuses: number[] = []
  for (const path of paths) {
    // One file that cannot be read must not keep the others from being checked.
    const outcome = await engine.run('validate', { path, options }).catch((error: unknown) => {
      if (error instanceof UserError) return error
      throw error
    })
    statuses.push(statusOf(outcome))
    if (outcome instanceof UserError) console.error(`stepbench: ${harmless(outcome.message)}`)
    if (options.format === 'json') files.push(outcomeJson(path, outcome))
    else if (!(outcome instanceof UserError))
      await printLines([...validationLines(path, outcome, options), ...(paths.length > 1 ? [''] : [])])
  }
  process.exitCode = statuses.reduce((worst, status) => Math.max(worst, status))
  if (options.format === 'json') await printJson({ files })
  else if (paths.length > 1) await printLines([totalLine(statuses)])
}

function statusOf(outcome: Outcome): number {
  return outcome instanceof UserError || !outcome.status.chosen ? EXIT.failed : exitStatusOf(outcome.findings)
}

function outcomeJson(file: string, outcome: Outcome): object {
  if (outcome instanceof UserError) {
    const { code, message } = outcome
    const place = { line: 1, column: 1, endLine: 1, endColumn: 1 }
    const finding: PlacedFinding = { severity: 'error', kind: 'syntax', code, message, ...place }
    return { file, schema: null, instances: 0, error: { code, message }, findings: [finding] }
  }
  const { status, instances, findings } = outcome
  const { name = null, path = null, edition = null } = status.chosen ?? {}
  return { file, schema: name, schemaFile: path, edition, instances, findings }
}

function validationLines(path: string, validation: Validation, { all }: AllOption): string[] {
  const { status, findings, bytes, encoding } = validation
  return [
    colours.bold(harmless(path)),
    ...(status.chosen && !status.loose ? [colours.dim(harmless(status.explanation))] : []),
    ...(findings.length > 0 ? [''] : []),
    ...findingLines(findings, { path, all, textAt: dataText(bytes, encoding) }),
    verdict(validation),
  ]
}

/** Nothing is called valid unless every rule has been checked against the very schema that the file names. */
function verdict({ status, instances, findings }: Validation): string {
  if (!status.chosen) return `${colours.red('Not validated.')} ${schemaAdvice(status)}`
  const counts = `${tally(findings) || 'no problems'} in ${counted(instances, 'instance')}.`
  if (exitStatusOf(findings) !== EXIT.ok) return `${colours.red('Not valid:')} ${counts}`
  const isInDoubt = findings.some(({ kind }) => kind === 'unevaluated' || kind === 'schema')
  if (isInDoubt) return `${colours.yellow('No errors found, but not fully checked:')} ${counts}`
  return `${colours.green(findings.some(({ severity }) => severity === 'warning') ? 'No errors:' : 'Valid:')} ${counts}`
}

function totalLine(statuses: number[]): string {
  const groups = { 'without errors': EXIT.ok, 'with errors': EXIT.errorsFound, 'not validated': EXIT.failed }
  const parts = Object.entries(groups).flatMap(([words, status]) => {
    const count = statuses.filter((other) => other === status).length
    return count === 0 ? [] : `${figure(count)} ${words}`
  })
  return colours.bold(`${counted(statuses.length, 'file')}: ${parts.join(', ')}.`)
}
