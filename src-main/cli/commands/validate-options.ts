import { dirname, resolve } from 'node:path'
import { REPORT_ENDINGS, REPORT_FORMATS, reportFormatOf, type ReportFormat } from '@shared/common/report-formats'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { DATA_EXTENSION } from '../../workspace/disk/expand-folders'
import { isFolder } from '../../workspace/disk/read-source'
import { refuseInputAsOutput } from '../../workspace/disk/same-file'
import type { AllOption, DataOptions, MuteOption, RulesOption } from '../options'

export interface ValidateOptions extends Omit<DataOptions, 'format'>, AllOption, RulesOption, MuteOption {
  format: DataOptions['format'] | ReportFormat
  output?: string
  jobs?: number
  baseline?: string
  writeBaseline?: string
}

/** Undefined for text and JSON. Without `--format`, the name of the output decides. */
export function chosenReportFormat({ format, output }: ValidateOptions, isGiven: boolean): ReportFormat | undefined {
  if (format === 'xlsx' && output === undefined && process.stdout.isTTY)
    throw new UserError('usage', 'Say where to write the workbook, with -o FILE.')
  if (format !== 'text' && format !== 'json') return format
  if (output === undefined) return undefined
  const implied = isGiven ? undefined : reportFormatOf(output)
  if (implied) return implied
  const endings = listed(Object.values(REPORT_ENDINGS), 'or')
  const otherwise = isGiven ? '' : `, or a name that ends in ${endings}`
  throw new UserError('usage', `-o needs --format ${listed(REPORT_FORMATS, 'or')}${otherwise}.`)
}

/** Before the work, which may take an hour. */
export async function refuseBadOutputs(paths: readonly string[], options: ValidateOptions): Promise<void> {
  const { output, writeBaseline, baseline, schema, rules = [] } = options
  const inputs = [...paths, ...rules, baseline ?? [], schema ?? []].flat()
  const outputs = [output ?? [], writeBaseline ?? []].flat()
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length)
    throw new UserError('usage', 'The report and the baseline need a file each.')
  for (const path of outputs) {
    await refuseInputAsOutput(path, inputs)
    // As in `--write-baseline *.stp`, where the first model would be taken for the file to write.
    if (DATA_EXTENSION.test(path))
      throw new UserError('usage', `${path}: This is the name of a data file. Name another to write.`)
    if (isFolder(path)) throw new UserError('not-a-file', `${path}: It is a folder. Name the file to write.`)
    if (!isFolder(dirname(path))) throw new UserError('missing-folder', `${path}: Its folder does not exist.`)
  }
}
