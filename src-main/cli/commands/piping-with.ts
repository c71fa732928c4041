import type { CheckSettings } from '@shared/audit/check'
import type { Table } from '@shared/common/table'
import { UserError } from '@shared/common/user-error'
import { coordinates, counted, listed } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { findClashesBetween, type SceneFile } from '@shared/piping/clashes/between-files'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import { describeDistance, type ClashBetween } from '@shared/protocol/clashes'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import { realPath } from '../../disk/on-disk'
import { prepareScene } from '../../disk/stored-scene'
import { readDataFile } from '../engine/data-file'
import type { DataOptions } from '../options'
import type { ProgressSteps } from '../output/progress'
import { colours, printable } from '../output/style'

const MAX_LINES = 20

/** What `--with` adds to each form of output. */
interface OutputWith {
  clashes: { distance: number }[]
  search: object
  isComplete: boolean
  addedTo: (table: Table) => Table
  lines: (all?: boolean) => string[]
  notes: string[]
}

export async function sceneFileOf(
  file: ExchangeFile,
  path: string,
  unit: LengthUnitName | undefined,
  progress: ProgressSteps,
): Promise<SceneFile> {
  const { build } = await prepareScene(file, path, { unit })
  const network = readPiping(file, { unit })
  const { scene } = build({ standIns: standInsOf(network), onProgress: progress.step('Meshing') })
  return { name: path, file, scene, network }
}

/** The other files are read in their own units, whatever `--unit` says of the first. */
export async function clashesWith(
  own: SceneFile,
  paths: readonly string[],
  { clearance = 0, tolerances }: CheckSettings,
  progress: ProgressSteps,
  { encoding }: Pick<DataOptions, 'encoding'>,
): Promise<OutputWith> {
  const files = [own]
  for (const path of paths) {
    if (files.some(({ name }) => realPath(name) === realPath(path)))
      throw new UserError('usage', `--with ${path}: This file is given twice, and would clash with itself.`)
    files.push(await sceneFileOf(readDataFile(path, { encoding, format: 'text' }, progress), path, undefined, progress))
  }
  const onProgress = progress.step('Looking for clashes between the files')
  const found = findClashesBetween(files, { clearance, gap: tolerances?.gap, onlyFirst: true, onProgress })
  const fileOf = ({ b }: ClashBetween): string => files[b.file].name
  const said = (clash: ClashBetween): string =>
    `${clash.a.title} and ${clash.b.title} in ${fileOf(clash)} ${describeDistance(clash.distance)}, at ${coordinates(clash.point)}`
  const meeting = found.clashes.filter(({ distance }) => distance < 0).length
  const near =
    clearance > 0 ? `, and ${counted(found.clashes.length - meeting, 'pair')} nearer than ${clearance} mm` : ''
  return {
    clashes: found.clashes.map((clash) => {
      const { a, b, distance, point, accuracy } = clash
      return {
        a: a.id,
        b: b.id,
        distance,
        point,
        accuracy,
        aName: a.name,
        bName: b.name,
        aFile: own.name,
        bFile: fileOf(clash),
      }
    }),
    search: { files: found.files.map((tally, at) => ({ file: files[at].name, ...tally })), notes: found.notes },
    isComplete: found.isComplete,
    addedTo: ({ name, columns, rows }) => ({
      name,
      columns: [...columns, 'B file'],
      rows: [
        ...Array.from(rows, (row) => [...row, own.name]),
        ...found.clashes.map((clash) => [
          ...[null, clash.distance, clash.accuracy],
          ...[clash.a, clash.b].flatMap(({ id, name }) => [id, name, null, null]),
          ...[...clash.point, fileOf(clash)],
        ]),
      ],
    }),
    lines(all) {
      const shown = all ? found.clashes : found.clashes.slice(0, MAX_LINES)
      const more = found.clashes.length - shown.length
      return [
        colours.bold(printable(`With ${listed(paths, 'and')}: ${counted(meeting, 'clash', 'clashes')}${near}.`)),
        ...shown.map((clash) => `  ${printable(said(clash))}`),
        ...(more > 0 ? [colours.dim(`  … and ${more} more (--all shows them)`)] : []),
      ]
    },
    notes: found.notes.map(printable),
  }
}
