import type { Table } from '@shared/common/table'
import type { TableFormat } from '@shared/protocol/tables'
import type { Command } from 'commander'
import { writeAtomically } from '../../disk/atomic-write'
import { refuseReplacing } from '../../disk/replacing'
import { tableBytes } from '../../disk/table-file'
import type { DataOptions } from '../options'
import { chosenFileFormat, refuseInputs } from './output-file'
import { printBytes } from './print'
import { printable } from './style'

export interface TableOptions extends Omit<DataOptions, 'format'> {
  format: DataOptions['format'] | TableFormat
  output?: string
}

/** Undefined for text and JSON. It refuses an output that would cost the user a file, before any work is done. */
export async function tableFormatFor(
  path: string,
  options: TableOptions,
  command: Command,
): Promise<TableFormat | undefined> {
  const format = chosenFileFormat<TableFormat>(options, command, ['csv', 'xlsx'])
  if (options.output !== undefined) {
    await refuseInputs(options.output, [path], options)
    await refuseReplacing(options.output, null)
  }
  return format
}

/** To the file, or else to standard output. What a format has no place for goes to standard error. */
export async function writeTables(tables: readonly Table[], format: TableFormat, output?: string): Promise<void> {
  const bytes = await tableBytes(tables, format, (note) => console.error(printable(note)))
  await (output === undefined ? printBytes(bytes) : writeAtomically(output, bytes))
}
