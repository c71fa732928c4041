import type { CheckSettings } from '@shared/audit/check'
import { describeClash, gapsOf } from '@shared/audit/checks/clashes'
import type { Table } from '@shared/common/table'
import { counted } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { clashesByCause, clashTable, overlaps } from '@shared/piping/clashes/causes'
import type { Clash, ClashSearch } from '@shared/piping/clashes/clash'
import { searchForClashes } from '../../reports/clash-search'
import type { ClashOptions, DataOptions } from '../options'
import type { ProgressSteps } from '../output/progress'
import { colours, printable } from '../output/style'
import { clashesWith, sceneFileOf } from './piping-with'

const MAX_CAUSES = 20

/** What `piping --clashes` adds to each form of output. */
export interface ClashOutput {
  json: object
  table: Table
  lines: (all?: boolean) => string[]
  /** What was not checked, a sentence for each reason. */
  notes: string[]
}

export async function clashOutput(
  file: ExchangeFile,
  path: string,
  settings: CheckSettings,
  progress: ProgressSteps,
  options: ClashOptions & Pick<DataOptions, 'encoding'>,
): Promise<ClashOutput> {
  const own = await sceneFileOf(file, path, settings.unit, progress)
  const { scene } = own
  const others = options.with && (await clashesWith(own, options.with, settings, progress, options))
  const search = await searchForClashes(file, scene, settings, progress.step('Looking for clashes'))
  const causes = clashesByCause(search.clashes, search.network)
  const causeOf = new Map(causes.flatMap((group, at) => group.map((clash) => [clash, at + 1] as const)))
  const undrawn = scene.notDrawn.reduce((sum, { count }) => sum + count, 0)
  const notes = gapsOf(search).map(({ message }) => printable(message))
  if (undrawn > 0) notes.push(`${counted(undrawn, 'shape')} could not be drawn or checked. "stepbench mesh" says why.`)
  const clashes = search.clashes.map((clash) => {
    const { a, b, distance, point, accuracy } = clash
    return { a: a.id, b: b.id, distance, point, accuracy, aName: a.name, bName: b.name, cause: causeOf.get(clash) }
  })
  const { clearance, notChecked, heaped, isComplete } = search
  const complete = isComplete && heaped.length === 0 && (others?.isComplete ?? true)
  const table = clashTable(causes, search.network)
  notes.push(...(others?.notes ?? []))
  return {
    json: {
      clashes: [...clashes, ...(others?.clashes ?? [])].sort((p, q) => p.distance - q.distance),
      clashSearch: { clearance, notChecked, notDrawn: undrawn, complete, ...others?.search },
    },
    table: others?.addedTo(table) ?? table,
    lines: (all) => [
      ...clashLines(search, causes, all),
      ...(others?.lines(all) ?? []),
      ...notes.map((note) => colours.yellow(note)),
    ],
    notes,
  }
}

function clashLines({ clashes, clearance, network }: ClashSearch, causes: Clash[][], all = false): string[] {
  const meeting = clashes.filter(overlaps).length
  const tooClose = clearance > 0 ? `, and ${counted(clashes.length - meeting, 'pair')} nearer than ${clearance} mm` : ''
  const from = causes.length > 0 ? `, from ${counted(causes.length, 'cause')}` : ''
  const shown = all ? causes : causes.slice(0, MAX_CAUSES)
  const said = (clash: Clash): string => printable(describeClash(clash, network))
  return [
    colours.bold(`${counted(meeting, 'clash', 'clashes')}${tooClose}${from}.`),
    ...shown.flatMap(([worst, ...others]) => [
      `  ${said(worst)}${others.length > 0 && !all ? colours.dim(` (and ${others.length} more of this cause)`) : ''}`,
      ...(all ? others.map((clash) => `    ${said(clash)}`) : []),
    ]),
    ...(shown.length < causes.length
      ? [colours.dim(`  … and ${counted(causes.length - shown.length, 'more cause')} (--all shows them)`)]
      : []),
  ]
}
