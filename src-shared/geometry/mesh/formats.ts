import { UserError } from '../../common/user-error'
import { listed } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Scene } from '../../protocol/scene'
import { toGlb } from './glb'
import { toObj } from './obj'
import { toBinaryStl } from './stl'

export interface MeshFormat {
  extension: string
  /** `file` gives the names of the products. */
  write: (scene: Scene, file?: ExchangeFile) => Uint8Array
  holdsCurves: boolean
  holdsStyles: boolean
}

const FORMATS: MeshFormat[] = [
  { extension: '.stl', write: toBinaryStl, holdsCurves: false, holdsStyles: false },
  { extension: '.glb', write: toGlb, holdsCurves: true, holdsStyles: true },
  { extension: '.obj', write: toObj, holdsCurves: true, holdsStyles: true },
]

export function meshFormatOf(path: string): MeshFormat {
  const format = FORMATS.find(({ extension }) => path.toLowerCase().endsWith(extension))
  if (format) return format
  const extensions = FORMATS.map(({ extension }) => extension)
  throw new UserError('usage', `${path}: The name must end in ${listed(extensions, 'or')}.`)
}
