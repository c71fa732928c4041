import type { AssumedDensity } from '@shared/protocol/part-list'
import { refuseMissingFolders } from '../../disk/stored-scene'
import { partListOf, type StoredPartList } from '../../reports/part-list'
import type { DataOptions, UnitOption } from '../options'
import { refuseInputs } from '../output/output-file'
import type { ProgressSteps } from '../output/progress'
import { readDataFile } from './data-file'

export interface PartsRequest {
  path: string
  options: DataOptions &
    UnitOption & { output?: string; allowFolder?: string[]; density?: AssumedDensity[]; indented?: boolean }
}

export async function partsTask({ path, options }: PartsRequest, progress?: ProgressSteps): Promise<StoredPartList> {
  const { unit, output, indented, density: densities, allowFolder: allowedFolders = [] } = options
  refuseMissingFolders(allowedFolders, '--allow-folder')
  const file = readDataFile(path, options, progress)
  const settings = { unit, allowedFolders, densities, indented }
  const { list, paths } = await partListOf(file, path, settings, progress && ((label) => progress.step(label)))
  if (output !== undefined) await refuseInputs(output, paths, options)
  return list
}
