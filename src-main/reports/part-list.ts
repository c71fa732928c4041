import type { OnProgress } from '@shared/common/progress'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { AssumedDensity, IndentedPart, PartList } from '@shared/protocol/part-list'
import { Parts } from '@shared/views/parts/parts'
import { prepareScene } from '../disk/stored-scene'

export interface PartListSettings {
  unit?: LengthUnitName
  allowedFolders?: readonly string[]
  densities?: readonly AssumedDensity[]
  indented?: boolean
}

export interface StoredPartList extends PartList {
  indented?: IndentedPart[]
}

/** For the command and the library. `paths` are the files that were read. */
export async function partListOf(
  file: ExchangeFile,
  path: string | null,
  { unit, allowedFolders, densities, indented }: PartListSettings,
  step?: (label: string) => OnProgress,
): Promise<{ list: StoredPartList; paths: string[] }> {
  const { build, paths } = await prepareScene(file, path, { allowedFolders, unit })
  const meshes = new MeshStore()
  const drawn = { ...build({ meshes, onProgress: step?.('Meshing') }), file, meshes, unit: unitOverrideFor(file, unit) }
  const parts = new Parts(drawn, { densities, onProgress: step?.('Measuring') })
  const list = { parts: parts.flat(), totals: parts.totals() }
  if (!indented) return { list, paths }
  const { rows, notes } = parts.indented()
  list.totals.notes.push(...notes)
  return { list: { ...list, indented: rows }, paths }
}
