import type { FindingFacts } from '@shared/common/finding'
import type { Table } from '@shared/common/table'
import { counted } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { holderNames } from '@shared/piping/holder-names'
import { findSubject, isolate } from '@shared/piping/isolation'
import { LIST_MAKERS } from '@shared/piping/lists/all'
import { tableOf, type Listing } from '@shared/piping/lists/listing'
import { isolationList } from '@shared/piping/lists/network-lists'
import type { Network } from '@shared/piping/network'
import { unusedNames } from '@shared/piping/own-names'
import { billOfMaterials, componentRows, componentTable, materialTable } from '@shared/piping/tables'
import type { PipingListName } from '@shared/protocol/piping-lists'
import type { TableFormat } from '@shared/protocol/tables'
import type { Command } from 'commander'
import { writeAtomically } from '../../disk/atomic-write'
import { refuseReplacing } from '../../disk/replacing'
import { tableBytes } from '../../disk/table-file'
import { pipingResultOf } from '../../reports/piping-result'
import { readDataFile } from '../engine/data-file'
import { findingLines } from '../output/findings-text'
import {
  clearanceOf,
  pipingTolerancesOf,
  type AllOption,
  type ClashOptions,
  type DataOptions,
  type PipingToleranceOptions,
  type UnitOption,
} from '../options'
import { chosenFileFormat, refuseInputs } from '../output/output-file'
import { printBytes, printJson, printLines } from '../output/print'
import { withProgress } from '../output/progress'
import { colours, printable } from '../output/style'
import { conventionsOf, type ConventionOptions } from '../piping-options'
import { isolationJson, networkJson } from './piping-json'
import { listLines, summaryLines } from './piping-text'
import type { ClashOutput } from './piping-clashes'

interface PipingOptions
  extends Omit<DataOptions, 'format'>, AllOption, UnitOption, PipingToleranceOptions, ClashOptions, ConventionOptions {
  format: DataOptions['format'] | TableFormat
  output?: string
  bom?: boolean
  list?: PipingListName
  isolate?: string
  writeInferred?: string
}

export async function runPiping(path: string, options: PipingOptions, command: Command): Promise<void> {
  const { format, output, writeInferred } = options
  if (writeInferred !== undefined)
    return (await import('./piping-write')).runWriteInferred(path, writeInferred, options)
  const tableFormat = chosenFileFormat<TableFormat>(options, command, ['csv', 'xlsx'])
  if (output !== undefined) {
    await refuseInputs(output, [path, ...(options.with ?? [])], options)
    await refuseReplacing(output, null)
  }
  const settings = { unit: options.unit, conventions: conventionsOf(options), tolerances: pipingTolerancesOf(options) }
  const { file, stated, network, unit, findings } = await withProgress((progress) => {
    const file = readDataFile(path, { ...options, format: 'text' }, progress)
    return { file, ...pipingResultOf(file, settings, (label) => progress.step(label)) }
  })
  for (const name of unusedNames(stated.model, options.property))
    console.error(
      printable(`--property: No component has a property "${name}", other than those that are read already.`),
    )
  const isolation = options.isolate === undefined ? undefined : isolate(network, findSubject(network, options.isolate))
  const asked = [
    options.list && LIST_MAKERS[options.list](network),
    isolation && isolationList(network, isolation),
  ].filter((each) => each !== undefined)
  const clashes = await clashesIfAsked(file, path, options)
  const notes = unit.note && network.components.size > 0 ? [printable(unit.note)] : []
  if (tableFormat || asked.length > 0) notes.push(...errorNote(findings))
  if (tableFormat) {
    // A table has no place for it.
    for (const note of [...notes, ...(clashes?.notes ?? [])]) console.error(note)
    const tables = tablesOf(network, asked, options, tableFormat)
    if (clashes) tables.splice(asked.length + (options.bom ? 1 : 0), 0, clashes.table)
    const bytes = await tableBytes(tables, tableFormat, (note) => console.error(printable(note)))
    return output === undefined ? printBytes(bytes) : writeAtomically(output, bytes)
  }

  const heading = [colours.bold(printable(path)), ...notes.map(colours.yellow)]
  const clashLines = clashes ? ['', ...clashes.lines(options.all)] : []
  if (asked.length > 0 && format !== 'json')
    return printLines([...heading, ...asked.flatMap((each) => ['', ...listLines(each)]), ...clashLines])

  if (format === 'json') {
    const extras = { ...(isolation && { isolation: isolationJson(isolation) }), ...clashes?.json }
    return printJson({ standard: stated.model.standard, unit, ...networkJson(stated, network), ...extras, findings })
  }
  await printLines([
    ...heading,
    ...summaryLines(stated, network),
    '',
    ...findingLines(findings, { path, all: options.all }),
    ...clashLines,
  ])
}

/** A list has no findings, and one from a file that is cut short would look whole. */
function errorNote(findings: readonly FindingFacts[]): string[] {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return []
  const note = `The file has ${counted(errors.length, 'error')}, so this may be incomplete. Plain "stepbench piping" lists them. The first: ${errors[0].message}`
  return [printable(note)]
}

async function clashesIfAsked(file: ExchangeFile, path: string, options: PipingOptions): Promise<ClashOutput | null> {
  const settings = { unit: options.unit, tolerances: pipingTolerancesOf(options), clearance: clearanceOf(options) }
  if (settings.clearance === undefined) return null
  const { clashOutput } = await import('./piping-clashes')
  return withProgress((progress) => clashOutput(file, path, settings, progress, options))
}

/** The list that was asked for comes first, since a CSV file holds only that. */
function tablesOf(network: Network, asked: Listing[], { bom }: PipingOptions, format: TableFormat): Table[] {
  const rows = componentRows(network, holderNames(network.model).short)
  const tables = [componentTable(rows), materialTable(billOfMaterials(rows))]
  if (bom) tables.reverse()
  if (format === 'csv') return [...asked.map(tableOf), ...tables]
  const others = Object.values(LIST_MAKERS)
    .map((make) => make(network))
    .filter(({ name, rows }) => asked.every((each) => each.name !== name) && rows.length > 0)
  return [...asked.map(tableOf), ...tables, ...others.map(tableOf)]
}
