import type { FileHeader } from '@shared/protocol/header'
import { Pipeline } from '@shared/audit/pipeline'
import type { Finding } from '@shared/common/finding'
import type { Schema } from '@shared/express/schema'
import { modelOf } from '@shared/geometry/mesh/measure'
import { placedParts } from '@shared/geometry/scene/placed-parts'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { Instances } from '@shared/model/instances'
import type { Container } from '@shared/part21/archives/container'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { pipingConventions } from '@shared/protocol/audit-settings'
import { assumedDensities } from '@shared/protocol/parts'
import { DEFAULT_PIPING_TOLERANCES } from '@shared/protocol/piping-model'
import { Validator } from '@shared/rules/validator'
import { extractPart } from '@shared/views/passing-on/extract-part'
import { pmiAnnotations } from '@shared/views/tables/pmi-source'
import { z } from 'zod'
import { networkJson } from '../cli/commands/piping-json'
import { readDataFile, readStoredFile } from '../cli/engine/data-file'
import { writeAtomically } from '../disk/atomic-write'
import { anonymizeStored, refuseLosses, storedCopy } from '../disk/stored-copy'
import { prepareScene, refuseMissingFolders } from '../disk/stored-scene'
import { meshResultOf } from '../reports/mesh-result'
import { partListOf } from '../reports/part-list'
import { pipingResultOf } from '../reports/piping-result'
import type * as Public from './answer-types'
import { checkedOptions, commonOptions } from './options'
import type { ReadOptions } from './repository/types'
import { expressFor } from './stored-repository'

const { unit, allowFolders, pipingTolerances } = commonOptions
const fileOptions = z.strictObject({ encoding: z.string().optional() })
const shapeOptions = fileOptions.extend({ unit, allowFolders })
const partsOptions = shapeOptions.extend({ densities: assumedDensities.optional(), indented: z.boolean().optional() })
const meshOptions = shapeOptions.extend({
  chord: z.number().positive().optional(),
  angle: z.number().min(0.5).max(90).optional(),
})
const pipingOptions = fileOptions.extend({ unit, pipingTolerances, ...pipingConventions.shape })

function stored(path: string, options: unknown, subject: string): { file: ExchangeFile; container: Container } {
  return readStoredFile(path, { format: 'json', ...checkedOptions(fileOptions, options, subject) })
}

export function headerOf(path: string, options: Public.FileOptions): FileHeader {
  return stored(path, options, 'header').file.header
}

export function pmiOf(path: string, options: Public.FileOptions): Public.Annotation[] {
  return pmiAnnotations(stored(path, options, 'pmi').file)
}

export async function partsOf(path: string, options: Public.PartsOptions): Promise<Public.PartsResult> {
  const { allowFolders: allowedFolders, ...settings } = checkedOptions(partsOptions, options, 'parts')
  refuseMissingFolders(allowedFolders, 'allowFolders')
  const file = readDataFile(path, { format: 'json', ...settings })
  return (await partListOf(file, path, { ...settings, allowedFolders })).list
}

export async function meshesOf(path: string, options: Public.MeshOptions): Promise<Public.Meshes> {
  const { allowFolders: allowedFolders, chord, angle, ...settings } = checkedOptions(meshOptions, options, 'meshes')
  refuseMissingFolders(allowedFolders, 'allowFolders')
  const file = readDataFile(path, { format: 'json', ...settings })
  const { build } = await prepareScene(file, path, { allowedFolders, unit: settings.unit })
  const tolerance = {
    chord: chord ?? DEFAULT_TOLERANCE.chord,
    angle: angle === undefined ? DEFAULT_TOLERANCE.angle : (angle * Math.PI) / 180,
  }
  const built = build({ tolerance })
  const { measures, volumeDoubts, failedFaces, notDrawn, unit, findings } = meshResultOf(file, built, settings.unit)
  const meshes = built.scene.shapes.map(({ instance: id, kind, positions, normals, triangles, lines, points }) => ({
    ...{ id, kind },
    ...{ positions, normals, triangles, lines, points },
  }))
  const placed = placedParts(modelOf(built.scene), file).flatMap(({ instance: part, name, occurrences }) =>
    occurrences.map(({ shape: mesh, matrix, colour, opacity = 1 }) => ({ mesh, matrix, part, name, colour, opacity })),
  )
  return { meshes, placed, ...measures, volumeDoubts, failedFaces, notDrawn, unit, findings }
}

export function pipingOf(path: string, options: Public.PipingOptions): Public.Piping {
  const checked = checkedOptions(pipingOptions, options, 'piping')
  const { encoding, unit, pipingTolerances: tolerances = DEFAULT_PIPING_TOLERANCES, ...conventions } = checked
  const file = readDataFile(path, { format: 'json', encoding, unit })
  const { stated, network, ...rest } = pipingResultOf(file, { unit, conventions, tolerances })
  return { ...(networkJson(stated, network) as Public.Piping), standard: stated.model.standard, ...rest }
}

export function extracted(path: string, part: string | number, { schema, ...options }: ReadOptions): Public.Extracted {
  const source = stored(path, options, 'extract')
  const { file } = source
  const express: Schema | null = expressFor(file, path, schema)
  const known = (): Finding[] => new Pipeline('validate', express && new Validator(express)).findings(file)
  return saveable(
    extractPart(new Instances(file, express), known, typeof part === 'number' ? `#${part}` : part),
    path,
    source,
  )
}

export function anonymized(path: string, options: Public.FileOptions): Public.AnonymousCopy {
  const source = stored(path, options, 'anonymize')
  return saveable(anonymizeStored(source.file, path, source.container), path, source)
}

function saveable<Made extends { bytes: Uint8Array }>(
  made: Made,
  source: string,
  { file, container }: { file: ExchangeFile; container: Container },
): Made & Public.Copy {
  const save = async (output: string): Promise<void> => {
    await refuseLosses(file, source, output)
    await writeAtomically(output, storedCopy(made.bytes, { output, source, container }))
  }
  return { ...made, save }
}
