import type { OnProgress } from '@shared/common/progress'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { AssumedDensity, IndentedPart, PartList } from '@shared/protocol/part-list'
import { listParts } from '@shared/views/parts/parts'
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
  const drawn = build({ onProgress: step?.('Meshing') })
  return { list: listParts(drawn, { densities, indented, onProgress: step?.('Measuring') }), paths }
}
