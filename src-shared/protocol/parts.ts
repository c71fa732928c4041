import { z } from 'zod'
import type { AssumedDensity, Part, PartTotals } from './part-list'
import type { Anonymized, ExtractedPart, NamedProduct } from './passing-on'
import { MAX_DENSITY } from './piping-conventions'

export const PARTS_TABLE = 'parts'
export const INDENTED_TABLE = 'parts-indented'

export const isPartsTable = (source: string | null): boolean => source === PARTS_TABLE || source === INDENTED_TABLE

export const assumedDensities = z
  .array(z.strictObject({ material: z.string().max(1000), density: z.number().positive().max(MAX_DENSITY) }))
  .max(1000)

const index = z.int().nonnegative()
const ofDocument = z.strictObject({ documentId: index })

export const partsRequests = {
  getPartsTotals: ofDocument,
  getPartSheet: ofDocument.extend({ instance: index }),
  getPartMaterials: ofDocument,
  listProducts: ofDocument.extend({ around: index.nullable() }),
  extractPart: ofDocument.extend({ product: index, path: z.string().min(1).nullable() }),
  anonymize: ofDocument.extend({ path: z.string().min(1).nullable() }),
  chooseDensities: ofDocument.extend({ densities: assumedDensities }),
}

export interface PartSheet extends Part {
  isAssembly: boolean
  /** False for a shape that the file names no product for. */
  isProduct: boolean
  /** How many solids a part has. Its figures are of them all, whichever is selected. */
  bodies: number
  /** How many pieces of parts an assembly holds. */
  pieces: number
  /** A density from the user would change its mass. */
  takesDensity: boolean
}

export interface PartMaterials {
  /** Those that the file names, each with the density that it states and the usual one for such a name. */
  named: { name: string; stated?: number; usual?: AssumedDensity }[]
  common: AssumedDensity[]
  chosen: AssumedDensity[]
}

export interface PartsResponses {
  /** Null until the shapes have been drawn. */
  getPartsTotals: PartTotals | null
  /** Also null for an instance that belongs to no one part or assembly. */
  getPartSheet: PartSheet | null
  getPartMaterials: PartMaterials
  /** Those that an instance belongs to, or without one, all. */
  listProducts: NamedProduct[]
  /** Without a path, these two only say what they would write. */
  extractPart: ExtractedPart
  anonymize: Anonymized
  /** They are kept with the file's other choices. */
  chooseDensities: null
}
