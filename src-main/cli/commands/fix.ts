import { fixedCount } from '@shared/audit/fixes/safe-fixes'
import { UserError } from '@shared/common/user-error'
import { codeInWords, counted, formatCount } from '@shared/common/wording'
import { writeAtomically } from '../../disk/atomic-write'
import { isSameFile } from '../../disk/replacing'
import type { FixResult } from '../engine/command-tasks'
import { runTask } from '../engine/run-task'
import type { DataOptions } from '../options'
import { schemaAdvice, tally } from '../output/findings-text'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'

interface FixOptions extends DataOptions {
  output?: string
  inPlace?: boolean
}

export async function runFix(path: string, options: FixOptions): Promise<void> {
  const output = options.inPlace ? path : options.output
  if (output === undefined) throw new UserError('usage', 'Say where to write the result: -o FILE, or --in-place.')
  if (!options.inPlace && (await isSameFile(path, output))) {
    throw new UserError('usage', `${output}: This is the file to be fixed. Use --in-place to write over it.`)
  }
  const fixed = await runTask('fix', { path, options, output })
  const applied = fixedCount(fixed)
  if (applied > 0 || !options.inPlace) await writeAtomically(output, fixed.bytes)

  if (options.format !== 'json') return printLines(summaryLines(output, applied, fixed, !options.inPlace))
  const { status, instances, remaining } = fixed
  const [schema, appliedByCode] = [status.chosen?.name ?? null, Object.fromEntries(fixed.applied)]
  await printJson({ applied, remaining: remaining.length, appliedByCode, instances, schema })
}

function summaryLines(
  output: string,
  total: number,
  { status, applied, remaining }: FixResult,
  isCopy: boolean,
): string[] {
  const rows = [...applied].sort((a, b) => b[1] - a[1]).map(([code, count]) => [codeInWords(code), formatCount(count)])
  const nothingDone = isCopy ? 'No safe fix applies. Wrote an unchanged copy to' : 'No safe fix applies to'
  const left = tally(remaining)
  return [
    colours.bold(`${total === 0 ? nothingDone : `Mended ${counted(total, 'finding')} in`} ${printable(output)}`),
    ...table(rows, { indent: '  ' }),
    ...(left ? [`Left: ${left}. Open the file in Stepbench for the fixes that need a choice.`] : []),
    ...(status.chosen ? [] : [`${colours.yellow('Only the syntax was checked.')} ${schemaAdvice(status)}`]),
  ]
}
