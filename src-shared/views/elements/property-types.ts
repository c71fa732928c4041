import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { refuse } from '../../common/user-error'
import { didYouMean } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import { QUANTITY_MEASURES, valuesIn, type Property, type PropertyForm } from '../../model/ifc/properties'
import { standardSetsOf, type StandardProperty, type StandardSet } from '../../model/ifc/standard-sets'
import type { Instance } from '../../model/instance'
import { fieldKey, type ElementField } from '../../protocol/element-data'
import { findProperty, valueText } from './field-values'
import { quantityOf } from '../../model/ifc/measures'
import { unitIn, type NamedScale } from '../../model/ifc/typed-units'

export type PropertyField = ElementField & { kind: 'property' }

/** How a value of a property is to be written. */
export interface PropertyType {
  form: PropertyForm
  /** In lower case. */
  dataType: string
  /** Where it is not the project's. */
  unit?: Instance
  enumeration?: Instance
  choices: string[] | null
  /** The units that the same property has on other elements. */
  otherUnits: NamedScale[]
}

export const STANDARD_FORMS: Partial<Record<StandardProperty['kind'], PropertyForm>> = {
  enumeration: 'enumerated',
  list: 'list',
  bounded: 'bounded',
  reference: 'reference',
  table: 'table',
}

/** What a quantity of no standard set measures, going by the end of its name. */
const MEASURE_WORDS: [RegExp, string][] = [
  [/(length|width|height|depth|perimeter|thickness|diameter)$/i, 'ifclengthmeasure'],
  [/area$/i, 'ifcareameasure'],
  [/volume$/i, 'ifcvolumemeasure'],
  [/(weight|mass)$/i, 'ifcmassmeasure'],
  [/count$/i, 'ifccountmeasure'],
]

interface Precedent {
  /** One of the kind that most others are. */
  sample?: Property
  /** The unit of their own that they all have. */
  unit?: Instance
  units: NamedScale[]
}

/** Works out the type of a property from the element, from other elements and from the standard. */
export class PropertyTypes {
  private byName?: Map<string, Instance[]>
  private readonly precedents = new Map<string, Precedent>()
  private readonly reservations = new Map<string, string | null>()

  constructor(private readonly model: IfcModel) {}

  get setsByName(): ReadonlyMap<string, Instance[]> {
    return (this.byName ??= groupedBy(this.model.all(/^ifc(propertyset|elementquantity)$/), (set) => set.text('name')))
  }

  /** Why a set that is no standard one may not have this name, or null. */
  whyReserved(name: string): string | null {
    return getOrAdd(this.reservations, name, () => {
      const { edition } = this.model
      const prefix = /^([Pp][Ss][Ee][Tt]|Qto_)/.exec(name)?.[0]
      if (!prefix) return null
      return `${name} is no standard set of ${edition}, and only those may start with ${prefix}.${didYouMean(name, standardSetsOf(edition).keys())}`
    })
  }

  standardSet(name: string): StandardSet | undefined {
    return standardSetsOf(this.model.edition).get(name)
  }

  isQuantitySet(name: string): boolean {
    return this.setsByName.get(name)?.[0].is('ifcelementquantity') ?? /^(Qto_|BaseQuantities$)/.test(name)
  }

  typeFor(element: Instance, field: PropertyField): PropertyType {
    const { model } = this
    const found = findProperty(model, element, field.set, field.name)
    const standard = this.standardSet(field.set)?.properties.get(field.name)
    // Exporters write an empty text for whatever they do not know, which says nothing about its type.
    const isPlaceholder = found?.property.form === 'single' && found.property.values.at(0)?.value === ''
    const held = isPlaceholder && (standard?.kind === 'single' || standard?.kind === 'enumeration') ? undefined : found
    const precedent = this.precedentFor(element, field, standard)
    const isTyped = held && (held.property.values.length > 0 || held.property.form !== 'single')
    const sample = isTyped ? held.property : precedent.sample
    const isQuantity = held ? held.set.is('ifcelementquantity') : this.isQuantitySet(field.set)
    const known = sample?.values.at(0)?.type || (standard?.kind === 'reference' ? '' : standard?.dataType.toLowerCase())
    const guessed = isQuantity ? MEASURE_WORDS.find(([words]) => words.test(field.name))?.[1] : 'ifclabel'
    const dataType = field.dataType?.toLowerCase() ?? (known || guessed) ?? 'ifclabel'
    const form =
      held?.property.form ?? (isQuantity ? 'quantity' : (sample?.form ?? STANDARD_FORMS[standard?.kind ?? 'single']))
    const isSameQuantity = !known || known === dataType || (quantityOf(known) ?? known) === quantityOf(dataType)
    const unit = isTyped ? held.property.values.at(0)?.unit : (held?.property.instance.find('unit') ?? precedent.unit)
    const enumeration =
      form === 'enumerated' && isSameQuantity ? sample?.instance.find('enumerationreference') : undefined
    const listed = enumeration ? valuesIn(enumeration.values.at(1)).map(valueText) : standard?.enumeration
    return {
      ...{ form: form ?? 'single', dataType, enumeration, otherUnits: isSameQuantity ? precedent.units : [] },
      unit: isSameQuantity ? unit : undefined,
      choices: form === 'enumerated' && listed?.length ? listed : null,
    }
  }

  /** The entity of a quantity of this data type. */
  quantityEntity(dataType: string): string {
    const measure = `ifc${quantityOf(dataType)}measure`
    const entity = [...QUANTITY_MEASURES].find(([, each]) => each === measure)?.[0]
    if (entity && this.model.dictionary.entities.has(entity)) return entity
    return refuse(
      `A quantity is no ${this.model.spelt(dataType)}. Choose a length, area, volume, count, mass or time as its data type.`,
    )
  }

  /** A property that goes against the standard is no example to follow. */
  private precedentFor(element: Instance, field: PropertyField, standard?: StandardProperty): Precedent {
    return getOrAdd(this.precedents, fieldKey(field), () => {
      const { model } = this
      const isExample = ({ name, form, values }: Property): boolean =>
        name === field.name &&
        values.length > 0 &&
        (!standard?.dataType ||
          quantityOrType(standard.dataType.toLowerCase(), form) === quantityOrType(values[0].type, form)) &&
        (standard?.kind !== 'enumeration' || form === 'enumerated')
      const sets = this.setsByName.get(field.set) ?? []
      const others = sets.flatMap((set) => model.properties.setAt(set).properties.filter(isExample))
      const kinds = groupedBy(others, ({ form, values }) => `${form} ${values[0].type}`)
      const commonest = [...kinds.values()].sort((a, b) => b.length - a.length).at(0) ?? []
      const byUnit = groupedBy(commonest, ({ values }) => values[0].unit?.row)
      const firsts = [...byUnit.values()].map(([{ values }]) => values[0])
      const units = firsts.map(({ type, unit }) => unitIn(model, element, type, unit))
      const isOneUnit = new Set(units.map(({ symbol }) => symbol)).size === 1
      return { sample: commonest.at(0), unit: isOneUnit ? firsts[0].unit : undefined, units }
    })
  }
}

/** A quantity has no positive kind of its measure. */
export function quantityOrType(dataType: string, form: PropertyForm): string | undefined {
  return form === 'quantity' ? quantityOf(dataType) : dataType
}

const typesByModel = new WeakMap<IfcModel, PropertyTypes>()

export const propertyTypesOf = (model: IfcModel): PropertyTypes =>
  getOrAdd(typesByModel, model, () => new PropertyTypes(model))
