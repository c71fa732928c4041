import { resolve } from 'node:path'
import { IMPACTS, type ImpactOverrides } from '@shared/common/impact'
import { mutedName } from '@shared/common/muting'
import { REPORT_FORMATS } from '@shared/common/report-formats'
import { listed } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import type { BoreUnit } from '@shared/piping/pcf/units'
import { LENGTH_UNIT_NAMES, LENGTH_UNITS, type LengthUnitName } from '@shared/protocol/length-unit'
import { DEFAULT_PIPING_TOLERANCES, MAX_CLEARANCE, type PipingTolerances } from '@shared/protocol/piping-model'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { readExpressFile } from '../disk/read-source'
import { DATA_OR_PCF_EXTENSION } from '../disk/expand-folders'

export interface FormatOptions {
  format: 'text' | 'json'
}

export interface DataOptions extends FormatOptions {
  schema?: string
  encoding?: string
}

export function withFormatOption(command: Command, moreFormats: string[] = []): Command {
  return command.addOption(
    new Option(
      '--format <format>',
      `text for people, ${moreFormats.length > 0 ? 'one JSON value for scripts, or a kind of file' : 'or one JSON value for scripts'}`,
    )
      .choices(['text', 'json', ...moreFormats])
      .default('text'),
  )
}

/** The options of every command that reads a data file. */
export function withDataOptions(command: Command, moreFormats: string[] = []): Command {
  return withFormatOption(command, moreFormats)
    .option('--schema <file>', 'the EXPRESS file to use, instead of looking for one')
    .option('--encoding <name>', 'how to read bytes outside ASCII, such as gbk or shift_jis')
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export interface RulesOption {
  rules?: string[]
}

export function withRulesOption(command: Command): Command {
  return command.option(
    '--rules <file>',
    "an EXPRESS file of the project's own RULEs and FUNCTIONs; repeatable",
    collect,
  )
}

export function idsFile(typed: string, earlier: string[] = []): string[] {
  if (!DATA_OR_PCF_EXTENSION.test(typed)) return [...earlier, typed]
  throw new InvalidArgumentError('--ids takes every name after it, so name the models before it.')
}

export function withRootOption(command: Command): Command {
  return command.option('--root <name>', 'the schema to start from, where several could be meant')
}

export interface MuteOption {
  mute?: string[]
}

function withMuteOption(command: Command): Command {
  return command.option('--mute <rule>', 'leave out a declaration.label, a declaration or a code; repeatable', collect)
}

export interface AllOption {
  all?: boolean
}

export function withAllOption(command: Command): Command {
  return command.option('--all', 'leave nothing out of the text')
}

export interface UnitOption {
  unit?: LengthUnitName
  boreUnit?: BoreUnit
}

const UNIT_CHOICE = listed(LENGTH_UNIT_NAMES, 'or')

export function withUnitOption(command: Command): Command {
  return command
    .option('--unit <unit>', `read the coordinates in ${UNIT_CHOICE}, whatever the file says`, lengthUnit)
    .addOption(new Option('--bore-unit <unit>', 'read the bores of a PCF in this unit').choices(['mm', 'inch']))
}

export function lengthUnit(typed: string): LengthUnitName {
  const unit = LENGTH_UNIT_NAMES.find((name) => LENGTH_UNITS[name].spelling.test(typed.trim().toLowerCase()))
  if (unit) return unit
  throw new InvalidArgumentError(`It must be ${UNIT_CHOICE}.`)
}

export function withAllowFolderOption(command: Command): Command {
  return command.option(
    '--allow-folder <folder>',
    'let the file refer to files in and below this folder too; repeatable',
    collect,
  )
}

export interface PipingToleranceOptions {
  gapTolerance: number
  lengthTolerance: number
  diameterTolerance: number
}

export function withPipingTolerances(command: Command): Command {
  const { gap, length, diameter } = DEFAULT_PIPING_TOLERANCES
  return command
    .option('--gap-tolerance <mm>', 'how far apart connected points may be', tolerance, gap)
    .option('--length-tolerance <mm>', 'how far a stated length may be from that between the ends', tolerance, length)
    .option('--diameter-tolerance <mm>', 'how much outside diameters may differ at a connection', tolerance, diameter)
}

export function pipingTolerancesOf(options: PipingToleranceOptions): PipingTolerances {
  return { gap: options.gapTolerance, length: options.lengthTolerance, diameter: options.diameterTolerance }
}

export interface ClashOptions {
  clashes?: boolean
  clearance?: number
  with?: string[]
}

export function withClashOptions(command: Command): Command {
  const clearance = (typed: string): number => {
    if (tolerance(typed) <= MAX_CLEARANCE) return Number(typed)
    throw new InvalidArgumentError(`It can be at most ${MAX_CLEARANCE} mm.`)
  }
  command
    .option('--clashes', 'look for clashes of the piping with itself, structure, ducts and equipment')
    .option('--clearance <mm>', 'also list what is nearer than this; implies --clashes', clearance)
  // A finding of an audit is about one file.
  if (command.name() !== 'piping') return command
  const others = new Option('--with <files...>', 'also look for clashes with these files; implies --clashes')
  return command.addOption(others.conflicts('writeInferred'))
}

/** Undefined unless clashes are asked for. */
export const clearanceOf = ({ clashes, clearance, with: others }: ClashOptions): number | undefined =>
  clearance ?? (clashes || others ? 0 : undefined)

/** The arguments and options that `validate` and `audit` share. */
export function withFilesOptions(command: Command): Command {
  return withAllOption(withMuteOption(withRulesOption(withDataOptions(command, [...REPORT_FORMATS]))))
    .argument('<files...>', 'STEP or IFC files, or folders of them')
    .option('-o, --output <file>', 'the report to write; its ending gives the format, unless --format does')
    .option(
      '-j, --jobs <count>',
      'how many threads to check on, for several files or one large one (default: one for each core)',
      jobCount,
    )
    .option('--baseline <file>', 'leave out the findings that this baseline lists, and fail only on new ones')
    .addOption(
      new Option('--write-baseline <file>', 'accept the present findings, in a baseline').conflicts('baseline'),
    )
}

export function impactOverride(typed: string, earlier: ImpactOverrides = {}): ImpactOverrides {
  const [name, wanted, ...rest] = typed.split('=').map(mutedName)
  const impact = IMPACTS.find((each) => each === wanted)
  if (name !== '' && impact && rest.length === 0) return { ...earlier, [name]: impact }
  throw new InvalidArgumentError(`It must be NAME=IMPACT, where IMPACT is ${listed(IMPACTS, 'or')}.`)
}

function jobCount(typed: string): number {
  if (/^[1-9]\d*$/.test(typed)) return Number(typed)
  throw new InvalidArgumentError('It must be a whole number, 1 or more.')
}

export function tolerance(typed: string): number {
  if (typed.trim() !== '' && Number(typed) >= 0) return Number(typed)
  throw new InvalidArgumentError('It must be a number of millimetres, 0 or more.')
}

/** Read once, whatever the number of data files, so that a pipe will do. */
export function readRules({ rules = [] }: RulesOption): SchemaText[] {
  const files = new Map(rules.map((file) => [resolve(file), file]))
  return Array.from(files.values(), (file) => ({ file, text: readExpressFile(file) }))
}
