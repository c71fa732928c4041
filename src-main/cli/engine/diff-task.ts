import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import { Instances } from '@shared/model/instances'
import type { Comparison, EngineeringChanges } from '@shared/protocol/comparison'
import { compareFiles } from '@shared/views/changes/changes'
import { folderTreeOf } from '../../disk/folder-tree'
import type { ProgressSteps } from '../output/progress'
import { readStoredFile } from './data-file'
import { openWithSchema, type FileRequest } from './open-with-schema'

export interface DiffResult extends Comparison, EngineeringChanges {
  schema: string | null
  /** The errors met in reading either file. What was lost to them is not compared. */
  findings: PlacedFinding[]
}

/** Both files are read by the schema of the first, so that their attributes go by the same names. */
export async function diffTask(
  request: FileRequest & { otherPath: string },
  progress?: ProgressSteps,
): Promise<DiffResult> {
  const { file, engine } = openWithSchema(request, progress)
  const other = readStoredFile(request.otherPath, request.options, progress).file
  const schema = engine?.schema ?? null
  const findings = [file, other].flatMap(({ findings: all, lines }, at) =>
    all
      .filter(({ severity, kind }) => severity === 'error' && kind === 'syntax')
      .map((finding) => ({ ...placeFinding(finding, lines), file: at === 0 ? request.path : request.otherPath })),
  )
  const comparison = await compareFiles(new Instances(file, schema), new Instances(other, schema), {
    folders: [folderTreeOf(request.path), folderTreeOf(request.otherPath)],
    onProgress: progress?.step('Comparing'),
  })
  return { ...comparison, schema: schema?.name ?? null, findings }
}
