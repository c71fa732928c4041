import { fixedCount } from '@shared/audit/fixes/safe-fixes'
import { classOf, UNCLASSED } from '@shared/audit/impacts/classes'
import { VERDICTS } from '@shared/audit/report/audit-wording'
import { REPAIRABLE_CODES } from '@shared/common/fixable'
import { groupedBy } from '@shared/common/grouped'
import { UserError } from '@shared/common/user-error'
import { codeInWords, counted, didYouMean, formatCount, listed } from '@shared/common/wording'
import { writeAtomically } from '../../disk/atomic-write'
import { isSameFile } from '../../disk/replacing'
import type { FixRequest, FixResult } from '../engine/fix-task'
import { runTask } from '../engine/run-task'
import type { AllOption, DataOptions, UnitOption } from '../options'
import { schemaAdvice, tally } from '../output/findings-text'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'

interface FixOptions extends DataOptions, AllOption, UnitOption {
  output?: string
  inPlace?: boolean
  apply?: string[]
  allowFolder?: string[]
}

const MAX_PER_CODE = 5

export async function runFix(path: string, options: FixOptions): Promise<void> {
  const output = options.inPlace ? path : options.output
  if (output === undefined) throw new UserError('usage', 'Say where to write the result: -o FILE, or --in-place.')
  const repair = repairRequestOf(options)
  if (!options.inPlace && (await isSameFile(path, output))) {
    throw new UserError('usage', `${output}: This is the file to be fixed. Use --in-place to write over it.`)
  }
  const fixed = await runTask('fix', { path, options, output, repair })
  const { status, instances, remaining, placeholders, repairs } = fixed
  const byCode = new Map(fixed.applied)
  for (const { code } of repairs?.made ?? []) byCode.set(code, (byCode.get(code) ?? 0) + 1)
  const applied = fixedCount({ applied: byCode })
  if (applied > 0 || !options.inPlace) await writeAtomically(output, fixed.bytes)

  if (options.format !== 'json') return printLines(summaryLines(output, { ...fixed, applied: byCode }, options, repair))
  const [schema, appliedByCode] = [status.chosen?.name ?? null, Object.fromEntries(byCode)]
  const ofRepairs = repairs && { repaired: repairs.made, notRepaired: repairs.left, verdict: repairs.audit.verdict }
  await printJson({
    applied,
    remaining: remaining.length,
    appliedByCode,
    instances,
    schema,
    placeholders,
    ...ofRepairs,
  })
}

/** A code of the audit that has no repair is accepted, so that a script can pass on whatever the audit found. */
function repairRequestOf({ apply, unit, allowFolder: allowedFolders = [] }: FixOptions): FixRequest['repair'] {
  if (!apply && (unit || allowedFolders.length > 0))
    throw new UserError('usage', `${unit ? '--unit' : '--allow-folder'} is only of use with --apply.`)
  if (!apply) return undefined
  const codes = [...new Set(apply.flatMap((typed) => typed.toLowerCase().split(',')))]
  const unknown = codes.find((code) => !/^[a-z-]+$/.test(code) || classOf({ code }) === UNCLASSED)
  if (unknown === undefined) return { codes, unit, allowedFolders }
  const all = listed(REPAIRABLE_CODES.toSorted(), 'and', Infinity)
  const hint = didYouMean(unknown, REPAIRABLE_CODES)
  throw new UserError('usage', `--apply: '${unknown}' is not the code of a finding.${hint} These have repairs: ${all}.`)
}

function summaryLines(output: string, fixed: FixResult, options: FixOptions, request: FixRequest['repair']): string[] {
  const { status, applied, placeholders, remaining, repairs } = fixed
  const total = fixedCount(fixed)
  const rows = [...applied].sort((a, b) => b[1] - a[1]).map(([code, count]) => [codeInWords(code), formatCount(count)])
  const none = repairs ? 'No safe fix or repair applies' : 'No safe fix applies'
  const nothingDone = options.inPlace ? `${none} to` : `${none}. Wrote an unchanged copy to`
  const left = tally(remaining)
  const checked = repairs ? 'The rules of the schema were not checked.' : 'Only the syntax was checked.'
  return [
    colours.bold(`${total === 0 ? nothingDone : `Mended ${counted(total, 'finding')} in`} ${printable(output)}`),
    ...table(rows, { indent: '  ' }),
    ...(placeholders > 0 ? [placeholderLine(placeholders)] : []),
    ...(repairs ? repairLines(repairs, request?.codes ?? [], options) : []),
    ...(left && !repairs ? [`Left: ${left}. Open the file in Stepbench for the fixes that need a choice.`] : []),
    ...(status.chosen ? [] : [`${colours.yellow(checked)} ${schemaAdvice(status)}`]),
  ]
}

function placeholderLine(count: number): string {
  const [are, they] = count === 1 ? ['is a placeholder', 'the value is'] : ['are placeholders', 'the values are']
  return `${formatCount(count)} of these ${are}: '' was written, so ${they} still missing.`
}

function repairLines(
  { made, left, audit }: NonNullable<FixResult['repairs']>,
  codes: readonly string[],
  { all }: FixOptions,
): string[] {
  const section = (heading: string, lines: { code: string; text: string }[]): string[] =>
    [...groupedBy(lines, ({ code }) => code)].flatMap(([code, group]) => {
      // One repair may clear several findings.
      const texts = [...new Set(group.map(({ text }) => text))]
      const shown = all ? texts : texts.slice(0, MAX_PER_CODE)
      const more = texts.length - shown.length
      return [
        `${heading} ${code}:`,
        ...shown.map((text) => `  ${printable(text)}.`),
        ...(more > 0 ? [`  … and ${formatCount(more)} more (--all shows them)`] : []),
      ]
    })
  const absent = codes.filter((code) => ![...made, ...left].some((each) => each.code === code))
  const names = [...new Set(audit.causes.map(({ name }) => name))]
  const causes = names.length > 0 ? `, for ${listed(names, 'and')}` : ''
  return [
    ...section(
      colours.green('Repaired'),
      made.map(({ code, repair }) => ({ code, text: repair })),
    ),
    ...section(
      colours.yellow('Not repaired'),
      left.map(({ code, instance, reason }) => ({
        code,
        text: instance === undefined ? reason : `#${instance}: ${reason}`,
      })),
    ),
    ...(absent.length > 0 ? [`Nothing was left to repair for ${listed(absent, 'or', Infinity)}.`] : []),
    `The result is ${VERDICTS[audit.verdict].label.toLowerCase()}${causes}.`,
  ]
}
