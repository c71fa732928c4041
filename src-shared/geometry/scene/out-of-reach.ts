import type { ExchangeFile } from '../../part21/exchange-file'
import { GeometryFault } from '../math/fault'
import { entitiesOf } from '../step/entity'
import type { Shapes } from './shapes'

/** Reports the shapes that no walk of the representations would meet: those of IFC. */
export function reportOutOfReach(file: ExchangeFile, shapes: Shapes): void {
  const ifcShapes = entitiesOf(file, /^ifcshaperepresentation$/)
  const fault = new GeometryFault('Stepbench cannot draw the shapes of IFC files yet', 'unsupported-geometry')
  if (ifcShapes.length > 0) shapes.omit(ifcShapes[0], fault, ifcShapes.length)
}
