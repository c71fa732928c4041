import type { Instances } from '../browse/instances'
import { entitiesOf } from '../geometry/step/entity'
import { DATUM, DATUM_TARGET, DIMENSION, GEOMETRIC_TOLERANCE } from '../geometry/step/pmi-entities'
import type { ExchangeFile } from '../part21/exchange-file'
import type { PmiCounts } from '../protocol/browsing'
import { readDatum, readDatumTarget } from './datums'
import { readDimension } from './dimensions'
import { Measures } from './measures'
import type { Pmi } from './model'
import { readTolerance } from './tolerances'

/** Dimensions and tolerances in file order, then datums and their targets by label. It needs no schema. */
export function readPmi(instances: Instances): Pmi[] {
  const { file } = instances
  const datums = [...entitiesOf(file, DATUM).map(readDatum), ...entitiesOf(file, DATUM_TARGET).map(readDatumTarget)]
  return [
    ...entitiesOf(file, DIMENSION).map((entity) => readDimension(entity, new Measures(instances))),
    ...entitiesOf(file, GEOMETRIC_TOLERANCE).map((entity) => readTolerance(entity, new Measures(instances))),
    ...datums.sort((a, b) => String(a.datums).localeCompare(String(b.datums), 'en')),
  ]
}

/** Decodes no record. */
export function countPmi({ types, typeCounts }: ExchangeFile): PmiCounts {
  const count = (family: RegExp): number =>
    types.reduce((sum, { names }, type) => sum + (names.some((name) => family.test(name)) ? typeCounts[type] : 0), 0)
  return {
    dimension: count(DIMENSION),
    tolerance: count(GEOMETRIC_TOLERANCE),
    datum: count(DATUM),
    'datum target': count(DATUM_TARGET),
  }
}
