import type { Instance } from '../instance'
import type { IfcModel } from './ifc-model'

/** Far more than any system has, and the end of a ring. */
const MAX_LEVELS = 64

export interface Classification {
  /** An IfcClassificationReference, an IFC2X3 notation, or the whole IfcClassification. */
  instance: Instance
  /** The name of the IfcClassification. Empty if there is none. */
  system: string
  /** Its own code, and then those of the broader classes that it lies in. */
  codes: string[]
  /** The id of the relationship. */
  by: number
  /** The type that it is inherited from. */
  type?: Instance
}

/** Its own, and those of its type in other systems. */
export function classificationsOf(model: IfcModel, object: Instance): Classification[] {
  const [own, type] = [ownClassifications(model, object), model.typeOf(object)]
  const inherited = type ? ownClassifications(model, type).map((each) => ({ ...each, type })) : []
  return [...own, ...inherited.filter(({ system }) => own.every((each) => each.system !== system))]
}

function ownClassifications(model: IfcModel, object: Instance): Classification[] {
  return model.relations
    .follow(object, 'classification')
    .filter(({ instance }) => instance.is(/^ifcclassification/))
    .map(({ instance, by }) => ({ instance, by, ...placeOf(instance) }))
}

export function placeOf(reference: Instance): Pick<Classification, 'system' | 'codes'> {
  if (reference.is('ifcclassificationnotation')) {
    const facets = reference.targets('ifcclassificationnotationfacet')
    const systems = facets.flatMap((facet) =>
      facet.users('ifcclassificationitem').flatMap((item) => item.targets('ifcclassification')),
    )
    const codes = facets.flatMap(({ values }) => values.flatMap(({ kind, value }) => (kind === 'string' ? value : [])))
    return { system: systems.at(0)?.text('name') ?? '', codes }
  }
  const codes: string[] = []
  let source: Instance | undefined = reference
  for (let level = 0; source?.is('ifcclassificationreference') && level < MAX_LEVELS; level++) {
    codes.push(source.text('ifcexternalreference.identification'))
    source = source.find('referencedsource')
  }
  return { system: source?.is('ifcclassification') ? source.text('name') : '', codes: codes.filter(Boolean) }
}
