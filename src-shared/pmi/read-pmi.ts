import { countOf, instancesOf } from '../model/instance'
import { DATUM, DATUM_TARGET, DIMENSION, GEOMETRIC_TOLERANCE } from '../model/structure/pmi-items'
import type { ExchangeFile } from '../part21/exchange-file'
import type { PmiCounts } from '../protocol/browsing'
import { readDatum, readDatumTarget } from './datums'
import { readDimension } from './dimensions'
import type { Pmi } from './model'
import { readTolerance } from './tolerances'
import { Measures } from './values'

/** Dimensions and tolerances in file order, then datums and their targets by label. It needs no schema. */
export function readPmi(file: ExchangeFile): Pmi[] {
  const datums = [...instancesOf(file, DATUM).map(readDatum), ...instancesOf(file, DATUM_TARGET).map(readDatumTarget)]
  return [
    ...instancesOf(file, DIMENSION).map((instance) => readDimension(instance, new Measures())),
    ...instancesOf(file, GEOMETRIC_TOLERANCE).map((instance) => readTolerance(instance, new Measures())),
    ...datums.sort((a, b) => String(a.datums).localeCompare(String(b.datums), 'en')),
  ]
}

/** Decodes no record. */
export function countPmi(file: ExchangeFile): PmiCounts {
  return {
    dimension: countOf(file, DIMENSION),
    tolerance: countOf(file, GEOMETRIC_TOLERANCE),
    datum: countOf(file, DATUM),
    'datum target': countOf(file, DATUM_TARGET),
  }
}
