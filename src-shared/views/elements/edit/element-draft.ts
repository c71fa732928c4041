import { getOrAdd } from '../../../common/get-or-add'
import { refuse } from '../../../common/user-error'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import { globalIdFor } from '../../../model/write/global-id'
import { Draft } from '../../../part21/edit/draft'
import { referenceList } from './literals'
import { Rewriter } from './rewriter'

export type Relationship =
  'ifcreldefinesbyproperties' | 'ifcreldefinesbytype' | 'ifcrelassociatesmaterial' | 'ifcrelassociatesclassification'

/** Each of these relationships has its objects here, and after them what they get. */
const RELATED_OBJECTS = 4

/** One change to the data of some elements, while it is being worked out. */
export class ElementDraft extends Rewriter {
  private readonly links = new Map<string, { entity: Relationship; relating: number; elements: Set<Instance> }>()
  private rootedCount = 0
  private histories?: Instance[]

  constructor(readonly model: IfcModel) {
    super(new Draft(model.file))
  }

  /** With the attributes that are named, and `$` for the others that the edition has. */
  valuesFor(entity: string, given: Record<string, string | undefined>): string[] {
    const attributes = this.model.dictionary.entities.get(entity)?.attributes ?? []
    return attributes.map((name) => given[name] ?? '$')
  }

  /** `values` follow the owner history, which is that of the element. */
  addRooted(entity: string, element: Instance, values: readonly string[]): number {
    const { file } = this.model
    const seed = [element.text('ifcroot.globalid'), element.id, file.bytes.length, file.rowCount, this.rootedCount++]
    const globalId = globalIdFor([...seed, entity, values.join().slice(0, 100)].join())
    return this.add(entity, [`'${globalId}'`, this.historyFor(element), ...values])
  }

  relate(entity: Relationship, element: Instance, relating: number): void {
    getOrAdd(this.links, `${entity} ${relating}`, () => ({ entity, relating, elements: new Set() })).elements.add(
      element,
    )
  }

  /** `by` is the id of the relationship. */
  unrelate(element: Instance, by: number): void {
    this.removeMember(this.withId(by), RELATED_OBJECTS, element.id)
  }

  withId(id: number): Instance {
    return this.model.at(this.model.file.rowOf(id))
  }

  /** Elements join the relationship that there is, since a type may have only one. */
  override finish(): void {
    for (const { entity, relating, elements } of this.links.values()) {
      const isTheOne = (user: Instance): boolean =>
        user.names[0] === entity && user.values.at(RELATED_OBJECTS + 1)?.value === relating
      const known = this.model.file.rowOf(relating) >= 0 && this.withId(relating).users(entity).find(isTheOne)
      const ids = Array.from(elements, ({ id }) => id)
      if (known) for (const id of ids) this.addMember(known, RELATED_OBJECTS, id)
      else this.addRooted(entity, [...elements][0], ['$', '$', referenceList(ids), `#${relating}`])
    }
    super.finish()
  }

  private historyFor(element: Instance): string {
    const own = element.find('ifcroot.ownerhistory')
    if (own?.is('ifcownerhistory')) return `#${own.id}`
    if (this.model.edition !== 'IFC2X3') return '$'
    const any = (this.histories ??= this.model.all('ifcownerhistory')).at(0)
    return any ? `#${any.id}` : refuse('The file has no IfcOwnerHistory, which IFC2X3 requires of every new record.')
  }
}

/** A value to set, with the means to say what is wrong with it. */
export interface Assignment {
  element: Instance
  /** Trimmed. Empty to remove the value. */
  text: string
  /** Its column has decimal commas. */
  commas: boolean
  /** Notes a rule or an agreement that the value would break. */
  object(reason: string): void
}
