import { cellText } from '@shared/common/table'
import { counted, shortened } from '@shared/common/wording'
import { pmiAnnotations, pmiTable } from '@shared/views/tables/pmi-source'
import type { Command } from 'commander'
import { readStoredFile } from '../engine/data-file'
import { printJson, printLines } from '../output/print'
import { withProgress } from '../output/progress'
import { colours, printable, table } from '../output/style'
import { tableFormatFor, writeTables, type TableOptions } from '../output/table-output'

const MAX_CELL_LENGTH = 36
/** The limits repeat the tolerance, and the kind says the category. */
const NOT_IN_TEXT = ['Category', 'Lower limit', 'Upper limit']

export async function runPmi(path: string, options: TableOptions, command: Command): Promise<void> {
  const format = await tableFormatFor(path, options, command)
  const { file } = await withProgress((progress) => readStoredFile(path, { ...options, format: 'text' }, progress))
  const errors = file.findings.filter(({ severity }) => severity === 'error').length
  const notes = errors > 0 ? [`The file's text has ${counted(errors, 'error')}, so the list may be incomplete.`] : []
  if (options.format === 'json') return printJson({ annotations: pmiAnnotations(file), notes })
  const whole = pmiTable(file)
  if (format) return writeTables([{ ...whole, note: notes.at(0) }], format, options.output)

  const { columns, rows } = whole
  const used = [...columns.keys()].filter(
    (at) => !NOT_IN_TEXT.includes(columns[at]) && rows.some((row) => row[at] !== null),
  )
  const cells = rows.map((row) =>
    used.map((at) => {
      const text = cellText(row[at], columns[at] === 'Id' ? 'instance' : 'exact')
      return printable(columns[at] === 'Applies to' ? shortened(text, MAX_CELL_LENGTH) : text)
    }),
  )
  const lines = [...table([used.map((at) => colours.dim(columns[at])), ...cells], { indent: '  ' }), '']
  await printLines([
    colours.bold(printable(path)),
    ...(rows.length > 0
      ? [...lines, colours.bold(counted(rows.length, 'annotation'))]
      : ['The file has no dimension, tolerance or datum as data. Any that are only drawn show in the 3D view.']),
    ...notes.map(colours.yellow),
  ])
}
