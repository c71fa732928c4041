import { describeUnchecked } from '@shared/audit/report/audit-wording'
import { UserError } from '@shared/common/user-error'
import { shortened } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { Fact } from '@shared/protocol/overview'
import { originFacts, type Origin } from '@shared/views/overview/origin'
import { bigFileSizes } from '../../workspace/document/big-files'
import type { InfoResult } from '../engine/info-task'
import { runTask } from '../engine/run-task'
import type { AllOption, DataOptions, UnitOption } from '../options'
import { colours, printable, table } from '../output/style'
import { auditVerdictLine, summaryOf } from './audit-output'

export interface InfoOptions extends DataOptions, AllOption, UnitOption {
  quick?: boolean
  full?: boolean
  allowFolder?: string[]
}

/** What checking and meshing add to the header, or why they were not done. */
type Examined = InfoResult | { leftOut: string }

const MAX_REASON_LENGTH = 160

export async function examine(path: string, file: ExchangeFile, options: InfoOptions): Promise<Examined> {
  const { quick, full, unit, allowFolder: allowedFolders = [] } = options
  if (quick) return { leftOut: 'With --quick, the file is not checked or measured.' }
  if (!full && file.bytes.length > bigFileSizes().big)
    return { leftOut: 'A file this big is checked and measured only with --full.' }
  try {
    const { data } = file
    return await runTask('info', {
      path,
      options,
      data,
      allowedFolders,
      settings: { unit },
      muted: [],
      download: false,
    })
  } catch (error) {
    // The header is still worth having.
    if (error instanceof UserError) return { leftOut: `It could not be checked or measured. ${error.message}` }
    throw error
  }
}

export function summaryJson(origin: Origin, examined: Examined): object {
  if ('leftOut' in examined) return { verdict: null, origin, leftOut: examined.leftOut }
  const summary = summaryOf(examined.validation)
  return { verdict: summary.verdict, unchecked: describeUnchecked(summary), origin, ...examined.contents }
}

export function summaryLines(origin: Origin, examined: Examined): string[] {
  if ('leftOut' in examined) return [...factLines(originFacts(origin)), colours.yellow(printable(examined.leftOut))]
  const gaps = describeUnchecked(summaryOf(examined.validation))
  return [
    auditVerdictLine(examined.validation),
    ...gaps.slice(0, 1).map((gap) => colours.yellow(`Not checked: ${printable(shortened(gap, MAX_REASON_LENGTH))}`)),
    ...(gaps.length > 1 ? [colours.yellow(`… and ${gaps.length - 1} more, which the audit lists.`)] : []),
    ...factLines([...examined.facts, ...originFacts(origin)]),
  ]
}

function factLines(facts: Fact[]): string[] {
  const rows = facts.map(({ label, text, caution }) => [
    colours.dim(label),
    printable(text) + (caution ? `  ${colours.yellow(printable(caution))}` : ''),
  ])
  return table(rows, { indent: '  ' })
}

/** The commands that would tell most about this file. */
export function nextLines(path: string, examined: Examined): string[] {
  const file = printable(/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`)
  const known = 'leftOut' in examined ? null : examined
  const canDownload = known?.validation.status.chosen === null && known.validation.status.downloads.length > 0
  const steps = [
    canDownload
      ? [`audit ${file} --download`, 'fetch its schema, and check its rules too']
      : [`audit ${file}`, known ? 'the findings behind the verdict' : 'whether it can be relied on'],
    known?.contents.piping
      ? [`piping ${file}`, 'its lines and bill of materials']
      : [`parts ${file}`, 'the parts list, with volumes and masses'],
    [file, 'open it in the window'],
  ]
  const rows = steps.map(([words, purpose]) => [`stepbench ${words}`, colours.dim(purpose)])
  return [colours.bold('Next'), ...table(rows, { indent: '  ' })]
}
