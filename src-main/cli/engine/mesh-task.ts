import type { Tolerance } from '@shared/geometry/tolerance'
import { meshFormatOf } from '@shared/geometry/mesh/formats'
import { writeAtomically } from '../../disk/atomic-write'
import { prepareScene } from '../../disk/stored-scene'
import { meshResultOf, type MeshResult } from '../../reports/mesh-result'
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

/** It writes the output itself, which spares a copy of it between threads. */
export async function meshTask(
  { path, options, output, tolerance, allowedFolders }: MeshRequest,
  progress?: ProgressSteps,
): Promise<MeshResult> {
  const { write, holdsStyles } = meshFormatOf(output)
  const file = readDataFile(path, options, progress)
  const { paths, build } = await prepareScene(file, path, { allowedFolders, unit: options.unit })
  await refuseInputs(output, paths, options)
  const built = build({ tolerance, fineStyles: holdsStyles, onProgress: progress?.step('Meshing') })
  await writeAtomically(output, write(built.scene, file))
  return meshResultOf(file, built, options.unit)
}
