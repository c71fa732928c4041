import type { ExchangeFile } from '../../part21/exchange-file'
import { GeometryFault } from '../math/fault'
import { attributes } from '../step/attributes'
import { entitiesOf } from '../step/entity'
import type { Shapes } from './shapes'

const DOCUMENT = attributes('document', 0, 'id')
const IDENTIFICATION = attributes('identification_assignment', 0, 'assigned_id')
const STEP_FILE_NAME = /\.(stp|step|p21|stpz)$/i

/** Reports the shapes that no walk of the representations would meet: those of IFC, and those in other files. */
export function reportOutOfReach(file: ExchangeFile, shapes: Shapes): void {
  const ifcShapes = entitiesOf(file, /^ifcshaperepresentation$/)
  if (ifcShapes.length > 0) shapes.omit(ifcShapes[0], unsupported('the shapes of IFC files yet'), ifcShapes.length)

  for (const document of entitiesOf(file, /^document_file$/)) {
    const locations = document.users('applied_external_identification_assignment')
    const names = [...locations.map((each) => each.text(IDENTIFICATION.assigned_id)), document.text(DOCUMENT.id)]
    const name = names.find((each) => STEP_FILE_NAME.test(each))
    if (name) shapes.omit(document, unsupported(`shapes from another file (${name}) yet`))
  }
}

function unsupported(what: string): GeometryFault {
  return new GeometryFault(`Stepbench cannot draw ${what}`, 'unsupported-geometry')
}
