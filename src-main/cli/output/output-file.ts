import { REPORT_ENDINGS, reportFormatOf, type ReportFormat } from '@shared/common/report-formats'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import type { Command } from 'commander'
import { isFolder } from '../../disk/on-disk'
import { refuseInputAsOutput } from '../../disk/replacing'
import { candidatesInFolder } from '../../schemas/candidates'
import type { FormatOptions } from '../options'

interface InputOptions {
  schema?: string
  rules?: string[]
  baseline?: string
  impacts?: string
  ids?: string[]
}

/** Throws for an output that is, under any name, one of the files read or one that the options name. */
export function refuseInputs(output: string, read: readonly string[], options: InputOptions): Promise<void> {
  const { schema, rules = [], baseline, impacts, ids = [] } = options
  const schemas = schema && isFolder(schema) ? candidatesInFolder(schema, 'chosen').map(({ path }) => path) : schema
  return refuseInputAsOutput(output, [read, rules, ids, schemas ?? [], baseline ?? [], impacts ?? []].flat())
}

/** Undefined for text and JSON. Without `--format`, the name of the output decides. */
export function chosenFileFormat<Format extends ReportFormat>(
  { format, output }: { format: FormatOptions['format'] | Format; output?: string },
  command: Command,
  formats: readonly Format[],
): Format | undefined {
  if ((format === 'xlsx' || format === 'bcf') && output === undefined && process.stdout.isTTY)
    throw new UserError('usage', `Say where to write the ${format === 'bcf' ? 'BCF file' : 'workbook'}, with -o FILE.`)
  if (format !== 'text' && format !== 'json') return format
  if (output === undefined) return undefined
  const isGiven = command.getOptionValueSource('format') !== 'default'
  const implied = isGiven ? undefined : formats.find((each) => each === reportFormatOf(output))
  if (implied) return implied
  const endings = formats.map((each) => REPORT_ENDINGS[each])
  const otherwise = isGiven ? '' : `, or a name that ends in ${listed(endings, 'or')}`
  throw new UserError('usage', `-o needs --format ${listed(formats, 'or')}${otherwise}.`)
}
