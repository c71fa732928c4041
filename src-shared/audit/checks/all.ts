import type { AnyCheck } from '../check'
import { assemblies } from './assemblies'
import { geometry } from './geometry'
import { lostRecords } from './lost-records'
import { piping } from './piping'
import { properties } from './properties'
import { schema } from './schema'
import { schemaChoice } from './schema-choice'
import { shapes } from './shapes'
import { syntax } from './syntax'
import { units } from './units'

/** In the order in which they run: the cheap ones first, so that their findings show early. */
export const CHECKS: AnyCheck[] = [
  lostRecords,
  syntax,
  schemaChoice,
  piping,
  units,
  schema,
  geometry,
  shapes,
  assemblies,
  properties,
]
