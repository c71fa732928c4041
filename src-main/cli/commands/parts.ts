import type { Table } from '@shared/common/table'
import { counted, formatCount, shortened } from '@shared/common/wording'
import { isCalled } from '@shared/piping/lists/densities'
import { figureText, lacksDensity, sizeText, totalsNotes, type Figure } from '@shared/protocol/part-wording'
import { INDENTED_TABLE, PARTS_TABLE } from '@shared/protocol/parts'
import { BASE_UNITS, partColumns, TITLES, type Row } from '@shared/views/parts/part-columns'
import type { Command } from 'commander'
import type { StoredPartList } from '../../reports/part-list'
import type { PartsRequest } from '../engine/parts-task'
import { runTask } from '../engine/run-task'
import type { AllOption } from '../options'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'
import { tableFormatFor, writeTables, type TableOptions } from '../output/table-output'

type PartsOptions = Omit<PartsRequest['options'], 'format'> & TableOptions & AllOption

const MAX_ROWS = 200
const MAX_NOTES = 10
const MAX_NAME_LENGTH = 48

export async function runParts(path: string, options: PartsOptions, command: Command): Promise<void> {
  const format = await tableFormatFor(path, options, command)
  const list = await runTask('parts', { path, options: { ...options, format: 'text' } })
  for (const { material } of options.density ?? [])
    if (material !== '' && !list.parts.some((part) => isCalled(part.material ?? '', material)))
      console.error(printable(`--density: No part is of a material called "${material}".`))
  if (options.format === 'json') return printJson(list)
  if (!format) return printLines([colours.bold(printable(path)), ...listLines(list, options.all)])
  const flat = tableOf(TITLES[PARTS_TABLE], list.parts)
  const [first, ...rest] = list.indented ? [tableOf(TITLES[INDENTED_TABLE], list.indented), flat] : [flat]
  await writeTables([{ ...first, note: totalsNotes(list.totals).join(' ') }, ...rest], format, options.output)
}

/** A script can count on its columns and units. */
function tableOf(name: string, rows: Row[]): Table {
  const columns = partColumns(rows, BASE_UNITS, name === TITLES[INDENTED_TABLE])
  return { name, columns: columns.map(({ title }) => title), rows: rows.map((row) => columns.map(({ of }) => of(row))) }
}

function listLines({ parts, indented, totals }: StoredPartList, all = false): string[] {
  const rows: Row[] = indented ?? parts
  const notes = totalsNotes(totals).map((note) => colours.yellow(printable(note)))
  if (rows.length === 0) return ['The file has no parts.', ...notes]
  const shown = all ? rows : rows.slice(0, MAX_ROWS)
  const figure = (kind: Figure, value?: number | null): string => (value ? figureText(kind, value) : '')
  const name = (text: string | null): string => printable(all ? (text ?? '') : shortened(text ?? '', MAX_NAME_LENGTH))
  const columns: [title: string, isNumber: boolean, of: (row: Row) => string][] = [
    ['Name', false, (row) => '  '.repeat(row.level ?? 0) + name(row.name)],
    ['Number', false, (row) => (row.number === row.name ? '' : name(row.number))],
    ['Qty', true, (row) => formatCount(row.quantity)],
    ['Material', false, (row) => name(row.material)],
    ['Mass', true, (row) => (row.massFrom === 'assumed' ? '~' : '') + figure('mass', row.mass)],
    ['Volume', true, (row) => (row.volumeDoubt ? '?' : '') + figure('volume', row.volume)],
    ['Stated', true, (row) => figure('volume', row.stated.volume)],
    ['Area', true, (row) => figure('area', row.area)],
    ['Size', false, ({ box }) => (box ? sizeText(box) : '')],
    ['Id', false, (row) => colours.dim(`#${row.id}`)],
  ]
  const used = columns.filter(([, , of]) => shown.some((row) => of(row) !== ''))
  const cells = [used.map(([title]) => colours.dim(title)), ...shown.map((row) => used.map(([, , of]) => of(row)))]
  const remarks = [...new Set(shown.flatMap((row) => row.notes.map((note) => `${name(row.name)}: ${printable(note)}`)))]
  const more = (count: number, noun: string): string[] =>
    count > 0 && !all ? [colours.dim(`  … and ${counted(count, `more ${noun}`)} (--all shows them)`)] : []
  const sums = [
    `${counted(totals.parts, 'part')}, ${counted(totals.pieces, 'piece')}`,
    figure('volume', totals.volume),
    totals.mass === null ? '' : `${figure('mass', totals.mass)}${totals.assumed.length > 0 ? ' (assumed)' : ''}`,
  ]
  return [
    ...table(cells, { indent: '  ', alignRight: used.flatMap(([, isNumber], at) => (isNumber ? at : [])) }),
    ...more(rows.length - shown.length, 'row'),
    ...(remarks.length > 0 ? [''] : []),
    ...(all ? remarks : remarks.slice(0, MAX_NOTES)).map((remark) => `  ${remark}`),
    ...more(remarks.length - MAX_NOTES, 'note'),
    '',
    colours.bold(sums.filter(Boolean).join(', ')),
    ...notes,
    ...(lacksDensity(totals)
      ? [colours.dim('To weigh it, give a density: --density steel, or --density 7850 in kg/m³.')]
      : []),
  ]
}
