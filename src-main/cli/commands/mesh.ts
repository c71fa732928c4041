import { UserError } from '@shared/common/user-error'
import { counted, formatCount, listed } from '@shared/common/wording'
import { meshFormatOf } from '@shared/geometry/mesh/formats'
import { DEFAULT_TOLERANCE, type Tolerance } from '@shared/geometry/tolerance'
import { refuseMissingFolders } from '../../disk/stored-scene'
import type { MeshResult } from '../../reports/mesh-result'
import { runTask } from '../engine/run-task'
import type { AllOption, DataOptions, UnitOption } from '../options'
import { findingLines } from '../output/findings-text'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'

const MAX_DOUBTS = 5

interface MeshOptions extends DataOptions, AllOption, UnitOption {
  output: string
  chord?: string
  angle?: string
  allowFolder?: string[]
}

export async function runMesh(path: string, options: MeshOptions): Promise<void> {
  const { output, format, all, allowFolder: allowedFolders = [] } = options
  refuseMissingFolders(allowedFolders, '--allow-folder')
  const meshed = await runTask('mesh', {
    path,
    options,
    output,
    allowedFolders,
    tolerance: toleranceOf(options),
  })
  const { measures, volumeDoubts, unit, failedFaces, notDrawn, findings } = meshed
  if (format === 'json') return printJson({ ...measures, volumeDoubts, failedFaces, notDrawn, unit, findings })
  await printLines([...findingLines(findings, { path, all }), ...summaryLines(output, meshed, all)])
}

function toleranceOf({ chord, angle }: MeshOptions): Tolerance {
  if (chord !== undefined && !(Number(chord) > 0))
    throw new UserError('usage', `--chord ${chord}: Give a length above 0, in millimetres.`)
  if (angle !== undefined && !(Number(angle) >= 0.5 && Number(angle) <= 90))
    throw new UserError('usage', `--angle ${angle}: Give an angle from 0.5 to 90 degrees.`)
  return {
    chord: chord === undefined ? DEFAULT_TOLERANCE.chord : Number(chord),
    angle: angle === undefined ? DEFAULT_TOLERANCE.angle : (Number(angle) * Math.PI) / 180,
  }
}

function summaryLines(
  output: string,
  { shapes, measures, volumeDoubts, notDrawn, unit }: MeshResult,
  all = false,
): string[] {
  const rounded = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 6 })
  const rows = [
    ['Shapes', formatCount(shapes)],
    ['Faces', formatCount(measures.faces)],
    ['Area', `${rounded(measures.area)} mm²`],
    [
      'Volume',
      `${rounded(measures.volume)} mm³${volumeDoubts.length > 0 ? colours.yellow(', which cannot be relied on') : ''}`,
    ],
  ]
  const doubts = all ? volumeDoubts : volumeDoubts.slice(0, MAX_DOUBTS)
  for (const { instance, reason } of doubts)
    rows.push(['', colours.yellow(`Solid #${instance}: ${printable(reason)}.`)])
  if (doubts.length < volumeDoubts.length)
    rows.push([
      '',
      colours.dim(`… and ${counted(volumeDoubts.length - doubts.length, 'more solid')} (--all shows them)`),
    ])
  const lost = meshFormatOf(output).holdsCurves ? '' : ', which STL cannot hold'
  if (measures.curveLength > 0) rows.push(['Curves', `${rounded(measures.curveLength)} mm${lost}`])
  if (unit.note) rows.push(['Unit', colours.yellow(printable(unit.note))])
  const omitted = notDrawn.map(({ type, count }) => `${formatCount(count)} ${printable(type)}`)
  if (omitted.length > 0) rows.push(['Not drawn', colours.yellow(listed(omitted, 'and'))])
  return [
    colours.bold(`Wrote ${counted(measures.triangles, 'triangle')} to ${printable(output)}`),
    ...table(
      rows.map(([label, value]) => [colours.dim(label), value]),
      { indent: '  ' },
    ),
  ]
}
