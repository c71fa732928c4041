import { extname } from 'node:path'
import { compareFindings, placeFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { counted, listed } from '@shared/common/wording'
import { buildScene } from '@shared/geometry/build-scene'
import { DEFAULT_TOLERANCE, type Tolerance } from '@shared/geometry/math/tolerance'
import { toGlb } from '@shared/geometry/mesh/glb'
import { measureScene, type Measures } from '@shared/geometry/mesh/measure'
import { toObj } from '@shared/geometry/mesh/obj'
import { toBinaryStl } from '@shared/geometry/mesh/stl'
import type { Scene } from '@shared/protocol/scene'
import { writeAtomically } from '../workspace/atomic-write'
import { readDataFile } from './data-file'
import { findingLines } from './findings-text'
import type { AllOption, DataOptions } from './options'
import { printJson, printLines } from './output'
import { withProgress } from './progress'
import { colours, figure, harmless, table } from './style'

const WRITERS = new Map([
  ['.stl', toBinaryStl],
  ['.glb', toGlb],
  ['.obj', toObj],
])

interface MeshOptions extends DataOptions, AllOption {
  output: string
  chord?: string
  angle?: string
}

export async function runMesh(path: string, options: MeshOptions): Promise<void> {
  const write = WRITERS.get(extname(options.output).toLowerCase())
  if (!write) {
    throw new UserError('usage', `${options.output}: The name must end in ${listed([...WRITERS.keys()], 'or')}.`)
  }
  const tolerance = toleranceOf(options)
  const { file, built } = await withProgress((progress) => {
    const file = readDataFile(path, options, progress)
    return {
      file,
      built: buildScene(file, { tolerance, fineStyles: write === toGlb, onProgress: progress.step('Meshing') }),
    }
  })
  await writeAtomically(options.output, write(built.scene))

  // A record that could not be read may have been a shape.
  const lost = file.findings.filter(({ severity }) => severity === 'error')
  const findings = [...lost, ...built.findings].sort(compareFindings).map((each) => placeFinding(each, file.lines))
  const measures = measureScene(built.scene)
  const { failedFaces, scene } = built
  if (options.format === 'json') return printJson({ ...measures, failedFaces, notDrawn: scene.notDrawn, findings })
  await printLines([
    ...findingLines(findings, { path, all: options.all }),
    ...summaryLines(options.output, scene, measures),
  ])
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

function summaryLines(output: string, { occurrences, notDrawn }: Scene, measures: Measures): string[] {
  const rounded = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 6 })
  const rows = [
    ['Shapes', figure(occurrences.length)],
    ['Faces', figure(measures.faces)],
    ['Area', `${rounded(measures.area)} mm²`],
    ['Volume', `${rounded(measures.volume)} mm³`],
  ]
  const lost = extname(output).toLowerCase() === '.stl' ? ', which STL cannot hold' : ''
  if (measures.curveLength > 0) rows.push(['Curves', `${rounded(measures.curveLength)} mm${lost}`])
  const omitted = notDrawn.map(({ type, count }) => `${figure(count)} ${harmless(type)}`)
  if (omitted.length > 0) rows.push(['Not drawn', colours.yellow(listed(omitted, 'and'))])
  return [
    colours.bold(`Wrote ${counted(measures.triangles, 'triangle')} to ${harmless(output)}`),
    ...table(
      rows.map(([label, value]) => [colours.dim(label), value]),
      { indent: '  ' },
    ),
  ]
}
