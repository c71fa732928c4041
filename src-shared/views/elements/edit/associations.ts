import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { refuse } from '../../../common/user-error'
import { classificationsOf, placeOf } from '../../../model/ifc/classifications'
import type { Instance } from '../../../model/instance'
import { encodeString } from '../../../part21/strings'
import { classificationText, materialText } from '../field-values'
import type { Assignment, ElementDraft } from './element-draft'
import { writeLabel } from './literals'

const HAS_MATERIAL = /^ifc(element|elementtype|windowstyle|doorstyle|structuralmember|port)$/
const SEVERAL_MATERIALS = /^ifcmaterial(list|(layer|profile|constituent)set)$/

/** Gives elements materials and classifications, which are those of the file where it has them by that name. */
export class Associations {
  private materials?: Map<string, Instance[]>
  private references?: Map<string, Instance[]>
  private readonly systems = new Map<string, number>()

  constructor(private readonly draft: ElementDraft) {}

  setMaterial(assignment: Assignment): void {
    const { draft } = this
    const { model } = draft
    const { element, text } = assignment
    const allowed = model.edition === 'IFC2X3' ? /^ifc(type)?product$/ : HAS_MATERIAL
    if (text !== '' && (!element.is(allowed) || element.is(/^ifc(featureelementsubtraction|virtualelement)$/)))
      refuse(`An ${model.spelt(element.typeName)} cannot have a material.`)
    if (
      element.is(/^ifc\w+standardcase$/) &&
      element.is(/^ifcbuil(ding|t)element$/) &&
      !element.is(/^ifc(door|window)$/)
    )
      assignment.object(`An ${model.spelt(element.typeName)} must have the usage of a set of layers or profiles.`)
    for (const { by } of model.relations.follow(element, 'material')) draft.unrelate(element, by)
    if (text !== '') draft.relate('ifcrelassociatesmaterial', element, this.materialNamed(text))
  }

  /** Several codes are parted by semicolons. */
  setClassification({ element, text }: Assignment, system: string): void {
    const { draft } = this
    for (const held of classificationsOf(draft.model, element))
      if (held.system === system && !held.type) draft.unrelate(element, held.by)
    const codes = this.knownReference(system, text) ? [text] : text.split(';').map((code) => code.trim())
    for (const code of codes.filter(Boolean)) {
      const id = this.knownReference(system, code)?.id ?? this.newReference(system, code)
      draft.relate('ifcrelassociatesclassification', element, id)
    }
  }

  private materialNamed(name: string): number {
    const { draft } = this
    this.materials ??= groupedBy(
      [...draft.model.all('ifcmaterial'), ...draft.model.all(SEVERAL_MATERIALS)],
      materialText,
    )
    const known = this.materials.get(name)?.[0]
    return known?.id ?? draft.add('ifcmaterial', draft.valuesFor('ifcmaterial', { Name: writeLabel(name) }))
  }

  private knownReference(system: string, code: string): Instance | undefined {
    this.references ??= groupedBy(this.draft.model.all(/^ifcclassification(reference|notation)$/), (instance) => {
      const place = placeOf(instance)
      return JSON.stringify([place.system, classificationText({ ...place, instance })])
    })
    return this.references.get(JSON.stringify([system, code]))?.[0]
  }

  private newReference(system: string, code: string): number {
    const entity = 'ifcclassificationreference'
    const source = system === '' ? '$' : `#${this.systemNamed(system)}`
    const written = writeLabel(code)
    const given = { Identification: written, ItemReference: written, ReferencedSource: source }
    return this.draft.add(entity, this.draft.valuesFor(entity, given))
  }

  private systemNamed(name: string): number {
    const { draft } = this
    return getOrAdd(this.systems, name, () => {
      const known = draft.model.all('ifcclassification').find((each) => each.text('name') === name)
      const unknown = draft.model.edition === 'IFC2X3' ? encodeString('') : '$'
      const given = { Name: writeLabel(name), Source: unknown, Edition: unknown }
      return known?.id ?? draft.add('ifcclassification', draft.valuesFor('ifcclassification', given))
    })
  }
}
