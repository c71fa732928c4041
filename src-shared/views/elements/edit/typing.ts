import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { refuse } from '../../../common/user-error'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import { attributePosition } from '../field-values'
import type { Assignment, ElementDraft } from './element-draft'
import { writeLabel } from './literals'

/** What a new type has for the attributes that some types require. */
const NOT_DEFINED = {
  ...Object.fromEntries(
    [
      'PredefinedType',
      'OperationType',
      'ConstructionType',
      'PartitioningType',
      'AssemblyPlace',
      'EventTriggerType',
    ].map((name) => [name, '.NOTDEFINED.']),
  ),
  ParameterTakesPrecedence: '.F.',
  Sizeable: '.F.',
}

/** The entity that the types of an element are of, such as `ifcvalvetype`. It may be abstract. */
export function typeEntityOf(model: IfcModel, element: Instance): string {
  const names = model.entityOf(element)?.kinds.flatMap((kind) => [`${kind}type`, `${kind}style`]) ?? []
  const found = names.find((name) => model.dictionary.entities.get(name)?.kinds.includes('ifctypeobject'))
  return found ?? (element.is('ifcproduct') ? 'ifctypeproduct' : 'ifctypeobject')
}

/** Gives occurrences their types. */
export class Typing {
  private byName?: Map<string, Instance[]>
  private byLooseName?: Map<string, string>
  private readonly found = new Map<string, Instance | undefined>()
  private readonly created = new Map<string, number>()

  constructor(private readonly draft: ElementDraft) {}

  /** `keepsPredefined` if the same change sets the element's PredefinedType. */
  setType(assignment: Assignment, keepsPredefined: boolean): void {
    const { draft } = this
    const { model } = draft
    const { element, text } = assignment
    if (!element.is('ifcobject')) refuse(`An ${model.spelt(element.typeName)} cannot have a type.`)
    for (const { by } of model.relations.follow(element, 'type')) draft.unrelate(element, by)
    if (text === '') return
    const entity = typeEntityOf(model, element)
    const named = (this.byName ??= groupedBy(model.all('ifctypeobject'), (type) => type.text('name'))).get(text) ?? []
    const present = model.typeOf(element)?.names[0]
    const known = getOrAdd(this.found, JSON.stringify([text, entity, present]), () => {
      const fitting = named.filter((type) => type.is(entity))
      return fitting.find(({ names }) => names[0] === present) ?? fitting.at(0)
    })
    if (!known && named.length > 0)
      refuse(`“${text}” is an ${model.spelt(named[0].typeName)}, and this element needs an ${model.spelt(entity)}.`)
    const like = known ? undefined : this.nameLike(text)
    if (like)
      assignment.object(`The file has a type “${like}” and none named “${text}”, so an empty one would be made.`)
    if (known && !keepsPredefined) this.yieldPredefinedType(assignment, known)
    draft.relate('ifcreldefinesbytype', element, known?.id ?? this.create(assignment, entity, present))
  }

  /** One that differs only in case or in blanks is more likely a slip than a new type. */
  private nameLike(text: string): string | undefined {
    const loosely = (name: string): string => name.toLowerCase().replace(/\s/g, '')
    return (this.byLooseName ??= new Map(Array.from(this.byName?.keys() ?? [], (name) => [loosely(name), name]))).get(
      loosely(text),
    )
  }

  /** An IFC2X3 valve is an IfcFlowController, and only its present type tells which entity a new one must be of. */
  private create({ element, text }: Assignment, wanted: string, present: string | undefined): number {
    const { draft } = this
    const { entities } = draft.model.dictionary
    const entity = [present ?? '', wanted].find((name) => {
      const found = entities.get(name)
      return found && !found.isAbstract && found.kinds.includes(wanted)
    })
    if (!entity)
      refuse(
        `The file has no type named “${text}”, and nothing tells which kind of ${draft.model.spelt(wanted)} to create.`,
      )
    return getOrAdd(this.created, `${entity} ${text}`, () =>
      draft.addRooted(entity, element, draft.valuesFor(entity, { ...NOT_DEFINED, Name: writeLabel(text) }).slice(2)),
    )
  }

  /** From IFC4 on, an occurrence leaves its PredefinedType to a type that has one. */
  private yieldPredefinedType(assignment: Assignment, type: Instance): void {
    const { model } = this.draft
    const { element } = assignment
    const position = attributePosition(model, element, 'PredefinedType')
    const [own, given] = [element, type].map((each) => each.text('predefinedtype').toUpperCase())
    if (model.edition === 'IFC2X3' || position < 0 || own === '' || given === '' || given === 'NOTDEFINED') return
    if (own === given || own === 'NOTDEFINED') this.draft.setValue(element, position, '$')
    else assignment.object(`The element’s PredefinedType is ${own}, and that of the type is ${given}.`)
  }
}
