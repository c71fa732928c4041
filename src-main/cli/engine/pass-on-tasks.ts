import { Pipeline } from '@shared/audit/pipeline'
import type { Finding } from '@shared/common/finding'
import { Instances } from '@shared/model/instances'
import type { Anonymized, ExtractedPart } from '@shared/protocol/passing-on'
import { extractPart } from '@shared/views/passing-on/extract-part'
import { writeAtomically } from '../../disk/atomic-write'
import { anonymizeStored, refuseLosses, storedCopy } from '../../disk/stored-copy'
import type { DataOptions } from '../options'
import { refuseInputs } from '../output/output-file'
import type { ProgressSteps } from '../output/progress'
import { readStoredFile } from './data-file'
import { openWithSchema } from './open-with-schema'

export interface CopyRequest {
  path: string
  options: DataOptions & { output: string }
}

export async function extractTask(
  request: CopyRequest & { part: string },
  progress?: ProgressSteps,
): Promise<ExtractedPart> {
  const { path, options, part } = request
  const { file, container, engine } = openWithSchema(request, progress)
  await refuseInputs(options.output, [], options)
  await refuseLosses(file, path, options.output)
  const onProgress = progress?.step('Extracting')
  const known = (): Finding[] => new Pipeline('validate', engine?.validator ?? null).findings(file, { onProgress })
  const { bytes, ...result } = extractPart(new Instances(file, engine?.schema ?? null), known, part, onProgress)
  await writeAtomically(options.output, storedCopy(bytes, { output: options.output, source: path, container }))
  return result
}

export async function anonymizeTask(request: CopyRequest, progress?: ProgressSteps): Promise<Anonymized> {
  const { path, options } = request
  const { file, container } = readStoredFile(path, options, progress)
  await refuseInputs(options.output, [], options)
  await refuseLosses(file, path, options.output)
  const { bytes, ...result } = anonymizeStored(file, path, container, progress?.step('Anonymising'))
  await writeAtomically(options.output, storedCopy(bytes, { output: options.output, source: path, container }))
  return result
}
