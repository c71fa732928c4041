import { dirname, resolve } from 'node:path'
import { Pipeline } from '@shared/audit/pipeline'
import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import { buildScene } from '@shared/geometry/build-scene'
import { describeUnit } from '@shared/model/units/length-unit'
import type { Tolerance } from '@shared/geometry/tolerance'
import { meshFormatOf } from '@shared/geometry/mesh/formats'
import { measureScene, type Measures } from '@shared/geometry/mesh/measure'
import { modelOf } from '@shared/geometry/mesh/measure'
import { loadLibrariesForAll } from '@shared/geometry/scene/referenced-files'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { CoordinateUnit } from '@shared/protocol/length-unit'
import type { Scene } from '@shared/protocol/scene'
import { writeAtomically } from '../../disk/atomic-write'
import { folderTreeOf } from '../../disk/folder-tree'
import { realPath } from '../../disk/on-disk'
import { readDataFile } from './data-file'
import type { DataOptions, UnitOption } from '../options'
import { refuseInputs } from '../output/output-file'
import type { ProgressSteps } from '../output/progress'

export interface MeshRequest {
  path: string
  options: DataOptions & UnitOption
  output: string
  tolerance: Tolerance
  allowedFolders: string[]
}

export interface MeshResult {
  shapes: number
  measures: Measures
  unit: CoordinateUnit
  failedFaces: number
  notDrawn: Scene['notDrawn']
  findings: PlacedFinding[]
}

/** It writes the output itself, which spares a copy of it between threads. */
export async function meshTask(
  { path, options, output, tolerance, allowedFolders }: MeshRequest,
  progress?: ProgressSteps,
): Promise<MeshResult> {
  const { write, holdsStyles } = meshFormatOf(output)
  const file = readDataFile(path, options, progress)
  const folder = folderTreeOf(path, allowedFolders)
  const parts = await loadLibrariesForAll(file, folder)
  await refuseInputs(output, [path, ...parts.map((part) => resolve(dirname(realPath(path)), part))], options)
  const override = unitOverrideFor(file, options.unit)
  const built = buildScene(file, {
    tolerance,
    fineStyles: holdsStyles,
    folder,
    unitOf: (each) => unitOverrideFor(each, options.unit),
    onProgress: progress?.step('Meshing'),
  })
  const { scene, failedFaces } = built
  await writeAtomically(output, write(scene))

  const findings = new Pipeline('mesh', null, { unit: options.unit })
    .findings(file, { shapes: built })
    .map((finding) => placeFinding(finding, file.lines))
  const shapes = modelOf(scene).occurrences.length
  const unit = describeUnit(file, override)
  return { shapes, measures: measureScene(scene), unit, failedFaces, notDrawn: scene.notDrawn, findings }
}
