import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { refuse } from '../../../common/user-error'
import type { PropertySet } from '../../../model/ifc/properties'
import type { Instance } from '../../../model/instance'
import { usersOfSet } from '../field-values'
import { propertyTypesOf, type PropertyField } from '../property-types'
import type { ElementDraft } from './element-draft'
import { referenceList, rewritten, writeLabel } from './literals'
import type { NewProperty } from './new-property'

/** By the name of the property. Null removes it. */
type Changes = Map<string, NewProperty | null>

/** What some elements want of one set of the file, or of a set that they have yet to get. */
interface Wishes {
  name: string
  set?: PropertySet
  isQuantities: boolean
  byElement: Map<Instance, Changes>
}

const HAS_PROPERTY_SETS = 5
/** What a property has its value for. */
const HOLDER = /^ifc(propertydefinition|complexproperty|physicalcomplexquantity|\w+properties)$/

/** Writes the properties of elements into their sets, and copies a set where its users come to differ. */
export class SetWriter {
  private readonly wishes = new Map<number | string, Wishes>()
  /** For a relationship that gives several sets at once, by its id: the sets that each element leaves. */
  private readonly left = new Map<number, Map<Instance, Set<number>>>()
  private readonly emptied = new Set<number>()
  private readonly holderCounts = new Map<number, number>()
  private readonly setCounts = new Map<number, number>()

  constructor(private readonly draft: ElementDraft) {}

  /** An element must always be given as the same object. */
  set(element: Instance, { set: name, name: propertyName }: PropertyField, value: NewProperty | null): void {
    const isQuantities = value?.entity.startsWith('ifcquantity') ?? false
    const own = this.draft.model.properties.ownSetsOf(element).flatMap(({ set }) => (set.name === name ? set : []))
    const holding = own.filter(({ properties }) => properties.some((each) => each.name === propertyName))
    if (holding.some(({ instance }) => !instance.is(/^ifc(propertyset|elementquantity)$/)))
      refuse('It is an attribute of a predefined set, which is edited in its own record.')
    const fitting = own.find(({ instance }) => instance.is(isQuantities ? 'ifcelementquantity' : 'ifcpropertyset'))
    if (holding.length === 0 && !fitting && own.length > 0)
      refuse(`The element’s ${name} holds no ${isQuantities ? 'quantities' : 'properties'}.`)
    for (const set of holding.length > 0 ? holding : [fitting]) {
      const { byElement } = getOrAdd(this.wishes, set?.instance.row ?? `${isQuantities} ${name}`, () => ({
        ...{ name, set, byElement: new Map() },
        isQuantities: set?.instance.is('ifcelementquantity') ?? isQuantities,
      }))
      getOrAdd(byElement, element, (): Changes => new Map()).set(propertyName, value)
    }
  }

  finish(): void {
    for (const wishes of this.wishes.values()) {
      const { set, byElement } = wishes
      // IFC2X3 lets a set belong to one type only.
      const groups = [
        ...groupedBy(byElement, ([element, changes]) =>
          JSON.stringify([element.is('ifctypeobject') && element.id, [...changes]]),
        ).values(),
      ]
      const keepers = set && usersOfSet(set.instance).size <= byElement.size ? groups.shift() : undefined
      if (set && keepers) this.changeInPlace(set, keepers[0][1], groups.length > 0)
      for (const group of groups) {
        const elements = group.map(([element]) => element)
        if (set) for (const element of elements) this.leave(element, set)
        this.giveCopy(wishes, elements, group[0][1])
      }
    }
    this.restoreCompanions()
  }

  private changeInPlace({ instance, properties }: PropertySet, changes: Changes, isCopied: boolean): void {
    const { draft } = this
    const position = instance.is('ifcelementquantity') ? 5 : 4
    for (const [name, value] of changes) {
      const olds = properties.filter((each) => each.name === name).map((each) => each.instance)
      const [old] = olds
      const isOwn = olds.length === 1 && !isCopied && this.holderCount(old) === 1
      if (value && isOwn && old.names[0] === value.entity && old.values.length === value.values.length) {
        value.values.forEach((text, at) => text === rewritten(old.values[at]) || draft.setValue(old, at, text))
        continue
      }
      for (const { id } of olds) draft.removeMember(instance, position, id)
      if (value) draft.addMember(instance, position, draft.add(value.entity, value.values))
    }
    const isRemoved = ({ name }: { name: string }): boolean => changes.get(name) === null
    if (properties.every(isRemoved) && ![...changes.values()].some(Boolean)) this.emptied.add(instance.id)
  }

  private holderCount(property: Instance): number {
    return getOrAdd(this.holderCounts, property.row, () => property.users(HOLDER).length)
  }

  private leave(element: Instance, set: PropertySet): void {
    const { draft } = this
    for (const { by, set: held } of draft.model.properties.ownSetsOf(element)) {
      if (held !== set) continue
      if (by === undefined) draft.removeMember(element, HAS_PROPERTY_SETS, set.instance.id)
      else {
        draft.unrelate(element, by)
        if (getOrAdd(this.setCounts, by, () => this.setsGivenBy(by).length) === 1) continue
        const byElement = getOrAdd(this.left, by, () => new Map<Instance, Set<number>>())
        getOrAdd(byElement, element, () => new Set<number>()).add(set.instance.id)
      }
    }
  }

  private giveCopy({ name, set, isQuantities }: Wishes, elements: Instance[], changes: Changes): void {
    const { draft } = this
    const kept = set?.properties.filter((each) => !changes.has(each.name)).map(({ instance }) => instance.id) ?? []
    const added = [...changes.values()].flatMap((value) => (value ? draft.add(value.entity, value.values) : []))
    if (kept.length + added.length === 0) return
    const like = set?.instance ?? propertyTypesOf(draft.model).setsByName.get(name)?.[0]
    const isStandard = !set && name.startsWith('Qto_')
    const method = isStandard ? "'BaseQuantities'" : rewritten(like?.value('ifcelementquantity.methodofmeasurement'))
    const id = draft.addRooted(isQuantities ? 'ifcelementquantity' : 'ifcpropertyset', elements[0], [
      ...[writeLabel(name), rewritten(set?.instance.value('ifcroot.description'))],
      ...(isQuantities ? [method] : []),
      referenceList(new Set([...kept, ...added])),
    ])
    for (const element of elements) {
      if (element.is('ifctypeobject')) draft.addMember(element, HAS_PROPERTY_SETS, id)
      else draft.relate('ifcreldefinesbyproperties', element, id)
    }
  }

  private setsGivenBy(by: number): Instance[] {
    return this.draft.withId(by).findAll('relatingpropertydefinition')
  }

  /** An element that leaves such a relationship for one of its sets keeps the others. */
  private restoreCompanions(): void {
    for (const [by, byElement] of this.left) {
      const sets = this.setsGivenBy(by).filter(({ id }) => !this.emptied.has(id))
      for (const [element, left] of byElement)
        for (const { id } of sets) if (!left.has(id)) this.draft.relate('ifcreldefinesbyproperties', element, id)
    }
  }
}
