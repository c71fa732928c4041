import type { Finding } from '../../common/finding'
import { instancesOf } from '../../model/instance'
import { SHAPE_REPRESENTATION } from '../../model/structure/shapes'
import { unstatedUnits } from '../../model/units/stated-units'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Check } from '../check'
import { placesIn } from '../impacts/places'

/** Each shape of the model has the units that it needs. The list of what was checked counts this under `units`. */
export const statedUnits: Check = {
  name: 'stated-units',
  shownIn: ['window', 'audit'],
  run: ({ file }) => unitsLacking(file),
}

export function unitsLacking(file: ExchangeFile): Finding[] {
  const shapes = instancesOf(file, SHAPE_REPRESENTATION)
  // Most files have no such fault, and are spared the search for places.
  if (unstatedUnits(shapes).length === 0) return []
  return unstatedUnits(shapes.filter(({ id }) => placesIn(file).of({ instance: id, start: 0 }) === 'model'))
}
