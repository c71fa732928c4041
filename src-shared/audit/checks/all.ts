import type { AnyCheck } from '../check'
import { agreementRules } from './agreement-rules'
import { agreements } from './agreements'
import { assemblies } from './assemblies'
import { clashes } from './clashes'
import { content } from './content'
import { geometry } from './geometry'
import { ifcMeshes } from './ifc-meshes'
import { ifcStructure } from './ifc-structure'
import { lostRecords } from './lost-records'
import { pcfReading } from './pcf-reading'
import { piping } from './piping'
import { pmi } from './pmi'
import { properties } from './properties'
import { requirements } from './requirements'
import { schema } from './schema'
import { schemaChoice } from './schema-choice'
import { shapes } from './shapes'
import { statedUnits } from './stated-units'
import { syntax } from './syntax'
import { units } from './units'

/** In the order in which they are listed and, but for the slow ones, run. */
export const CHECKS: AnyCheck[] = [
  lostRecords,
  syntax,
  content,
  schemaChoice,
  pcfReading,
  piping,
  units,
  statedUnits,
  pmi,
  ifcStructure,
  ifcMeshes,
  requirements,
  schema,
  agreementRules,
  agreements,
  geometry,
  shapes,
  assemblies,
  properties,
  clashes,
]
